namespace BirthModels.Symbolic;

/// <summary>A cell of any model as a transform and a closed form, with any of the parameters given.</summary>
internal static class Derivation
{
    /// <summary>The variable of the generating functions.</summary>
    private static readonly Expr X = new Expr.Name("x");

    public static ValueList<FixedParameter> Given(Model model, IEnumerable<string> words) =>
        Generic.Given(words, Scope.Open.WithNames(model.Parameters.Select(parameter => parameter.Name)));

    /// <exception cref="InputException">The cell or a value is wrong, or the model has no closed form.</exception>
    public static ClosedForm Cell(Model model, ValueList<int> at, ValueList<FixedParameter> given, SeriesStyle style)
    {
        if (at.Count != model.Counts.Count || at.Any(count => count < 0))
        {
            string needed = model.Counts.Count == 1 ? "1 whole number" : $"{model.Counts.Count} whole numbers";
            throw new InputException(
                $"A cell of {model.Name} counts {string.Join(" and ", model.Counts)}, so it needs {needed} from 0, "
                    + $"as in {string.Join(',', model.Counts.Select(_ => 1))}, and not {at}."
            );
        }
        Expr cell = Formulas.Call("P", [.. at.Select(count => Trees.Whole(count))]);
        return Generic.OrRefused(
            $"{Printer.Text(cell)} of {model.Name} is not derived",
            "'births pmf' gives its value.",
            () =>
            {
                Generic generic = For(model, given, style.Depth);
                ClosedForm form = model is ProcessModel process
                    ? OfProcess(generic, process, at, style)
                    : OfMonthly(generic, model, at[0], style);
                return generic.Words.Unknowns.Count > 0
                    ? form
                    : form.Valued(generic.Evaluator.Evaluate(cell, generic.Frame));
            }
        );
    }

    /// <summary>An interval model's generating function, and its mean and central moments to the fourth.</summary>
    public static (Expr Transform, ValueList<(string Name, Expr Formula)> Moments) Moments(
        Model model,
        ValueList<FixedParameter> given
    ) => Generic.OrRefused($"The moments of {model.Name} are not derived", "'births pmf' gives their values.", () =>
        {
            Generic generic = For(model, given, Conjecture.DefaultDepth);
            (string Name, Expr Formula)[] wanted =
            [
                ("mean", new Expr.Name("Mean")),
                ("variance", new Expr.Name("Variance")),
                ("third", Formulas.Call("Central", Trees.Whole(3))),
                ("fourth", Formulas.Call("Central", Trees.Whole(4))),
            ];
            return (
                Specialised(generic, MonthlyReading.Of(model)[MonthlyReading.Transform], X, allowsSums: true),
                (ValueList<(string, Expr)>)
                    [.. wanted.Select(moment => (moment.Name, WhereFinite(generic, moment.Formula)))]
            );
        });

    private static Generic For(Model model, ValueList<FixedParameter> given, int depth)
    {
        string variable = model is ProcessModel ? "s" : "x";
        return given.Any(entry => entry.Values.Any(value => value.FreeNames().Contains(variable)))
            ? throw new InputException($"{variable} is the variable of the transform. Use another name in the values.")
            : new(new(model, Trees.Whole(0)) { Fixed = given, Depth = depth });
    }

    private static ClosedForm OfProcess(Generic generic, ProcessModel model, ValueList<int> at, SeriesStyle style)
    {
        if (generic.Words.Fixed.GetValueOrDefault(Model.Shape, [X]).Count > 0)
        {
            throw new UnsupportedException(
                "a gamma rate (shape), whose transform is not rational in s; without shape= it is the cell that is averaged"
            );
        }
        Ring ring = generic.Oracle.Ring;
        int s = ring.Variable("s");
        ProcessReading reading = generic.Evaluator.Reading(model, generic.Frame);
        Value variable = ring.Symbol(s),
            initial = at.Any(count => count > 0) ? ring.Zero : ring.One;
        Value ofInitial = (1 - reading.Fecund + (reading.Fecund * reading.Thinning(variable))) * initial / variable;
        List<Expr> transforms = [Formulas.Of(ofInitial)],
            formulas = [],
            range = [];
        foreach ((Value share, Value change) in reading.Transforms(variable, group => group.CellChange(at)))
        {
            // A symbolic weight stands in front. A numeric one goes in, and the constant term can then join it.
            Value weight = reading.Fecund * share,
                apart = weight.HasVariables ? weight : ring.One;
            DelayedTransform delayed = DelayedTransform.Of(
                generic.Oracle,
                weight.HasVariables ? change : weight * change,
                s
            );
            if (!weight.HasVariables && delayed.Series.Count == 0)
            {
                (delayed, initial) = (
                    delayed with
                    {
                        Terms = [new(ring.Zero, initial / variable), .. delayed.Terms],
                    },
                    ring.Zero
                );
            }
            (Expr formula, ValueList<Expr> own) = ClosedForms.Of(
                generic.Oracle,
                delayed,
                reading.Window,
                reading.Window,
                style
            );
            transforms.Add(Formulas.Of(weight * change));
            formulas.Add(Formulas.Product(apart, formula));
            range.AddRange(own);
        }
        return new(Formulas.Sum(transforms), Formulas.Sum([Formulas.Of(initial), .. formulas]))
        {
            ConditionTrees = [.. generic.Assumptions.Concat(range).Distinct()],
        };
    }

    private static ClosedForm OfMonthly(Generic generic, Model model, int at, SeriesStyle style)
    {
        ImmutableDictionary<string, Definition> formulas = MonthlyReading.Of(model);
        Definition transform = formulas[MonthlyReading.Transform];
        Definition cell = formulas.GetValueOrDefault("P")
            ?? throw new UnsupportedException(
                "bins that need the normal distribution function; without --count, its moments are derived"
            );
        return new(
            Specialised(
                generic,
                transform with
                {
                    Parameters = ["x"],
                    Body = transform.Body.Substitute("n", Trees.Whole(at)),
                },
                X,
                allowsSums: true
            ),
            Specialised(generic, cell, Trees.Whole(at), style.AllowsSums)
        );
    }

    private static Expr Specialised(Generic generic, Definition formula, Expr argument, bool allowsSums) =>
        new Simplifier(generic, allowsSums).Simplify(formula.Body.Substitute(formula.Parameters[0], argument));

    /// <summary>A moment, under the condition that makes it finite if it has one.</summary>
    private static Expr WhereFinite(Generic generic, Expr moment)
    {
        Region whole = generic.Oracle.Region;
        Branch<Value>? finite = RegionOracle
            .Cover(generic.Oracle.Ring, generic.Oracle.Memo, whole, oracle =>
                generic.Evaluator.Evaluate(moment, new(oracle))
            )
            .FirstOrDefault(branch => branch.Failure is null);
        Expr infinite = new Expr.Name(Builtins.Infinity);
        if (finite is null)
            return infinite;
        RegionOracle there = new(generic.Oracle.Ring, generic.Oracle.Memo, finite.Region);
        return finite
            .Region.Constraints.Skip(whole.Constraints.Count)
            .Aggregate(WithPositiveFactors(there, finite.Result!), (formula, constraint) =>
                Formulas.Call(
                    "if",
                    Formulas.Inequality(
                        constraint.Form.In(there.Ring),
                        constraint.IsStrict ? Relation.Greater : Relation.GreaterOrEqual
                    ),
                    formula,
                    infinite
                )
            );
    }

    private static Expr WithPositiveFactors(Oracle oracle, Value value)
    {
        Value factored = value.Expanded().Factored();
        return Formulas.Product(factored, [], isTurned: factor =>
            oracle.Sign(factor) is { } sign ? sign < 0 : factor.Coefficients[^1].Sign < 0
        );
    }
}
