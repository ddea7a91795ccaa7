namespace BirthModels.Symbolic;

/// <summary>The reductions that exact algebra can prove, for all values of the other parameters.</summary>
internal static class ProvedReductions
{
    /// <summary>Two models' transforms are compared for the cells up to this total.</summary>
    private const int LastTotal = 4;

    public static IEnumerable<Func<LawResult>> For(Model model)
    {
        if (model is ProcessModel process && SimplerModels.WithoutSecondarySterility(process) is { } simpler)
        {
            yield return () =>
                SameTransforms(
                    new(
                        "no-secondary-sterility-proved",
                        $"{process.StaysFecund}=1 gives the transforms of {simpler.Name}"
                    ),
                    model,
                    $"{process.StaysFecund}=1",
                    simpler
                );
        }
        if (model is ProcessModel restful && SimplerModels.NoRests(restful) is { } noRests)
            yield return () => Poisson(restful, noRests);
        if (model is MonthlyIntervalModel { HasWastage: var hasWastage })
        {
            yield return () =>
                Prove(
                    new("geometric-proved", "without foetal loss the moment generating function is geometric"),
                    model,
                    "Mgf(z) = p*exp(z*(m + 1))/(1 - (1 - p)*exp(z))",
                    hasWastage ? "r=0" : "",
                    variables: [new("z", VariableRange.Real)]
                );
        }
        if (model is MonthlyCountModel)
        {
            yield return () =>
                Prove(
                    new("binomial-proved", "h=1 gives the binomial formula"),
                    model,
                    "P(i) = alpha*binom(T, i)*p^i*(1 - p)^(T - i) + if(i < 1, 1 - alpha, 0)",
                    "h=1",
                    ranges: ["i = 0..T"]
                );
        }
    }

    /// <summary>A transform determines its function, so this holds for every window.</summary>
    public static LawResult SameTransforms(LawResult law, Model model, string values, Model simpler)
    {
        foreach (ValueList<int> at in CellsUpTo(LastTotal, model.Counts.Count))
        {
            Expr claim;
            try
            {
                claim = Formulas.Compare(
                    Exact.Derive(model, at, values).TransformTree,
                    Relation.Equal,
                    Exact.Derive(simpler, at).TransformTree
                );
            }
            catch (InputException beyondLimits)
            {
                return law with { Detail = beyondLimits.Message };
            }
            Judgement judgement = Prover.Judge(
                new(null, claim) { Variables = [.. claim.FreeNames().Select(name => new FreeVariable(name))] }
            );
            if (judgement.Standing != Standing.Proved)
                return Result(law, judgement with { Scope = $"the transform of P({at})" });
        }
        return law with
        {
            Holds = true,
            Detail = $"for every T and all other values, in the cells with a total up to {LastTotal}",
        };
    }

    public static LawResult Prove(
        LawResult law,
        Model model,
        string claim,
        string values,
        ValueList<string> ranges = default,
        ValueList<FreeVariable> variables = default
    )
    {
        Scope scope = Scope
            .Of(model)
            .WithNames([
                .. ranges.Select(range => Parser.IndexName(range)),
                .. variables.Select(variable => variable.Name),
            ]);
        return Result(
            law,
            Prover.Judge(
                new(model, Parser.Claim(claim, scope))
                {
                    Fixed = Derivation.Given(model, ParameterValues.Words(values)),
                    Ranges = [.. ranges.Select(range => Parser.Range(range, scope))],
                    Variables = variables,
                }
            )
        );
    }

    private static LawResult Poisson(ProcessModel model, ParameterValues noRests)
    {
        string Chance(Outcome outcome) => $"({model.ChanceFormula(outcome)})";
        string[] indices = [.. model.Counts.Select((_, place) => $"count{place + 1}")];
        IEnumerable<string> terms = model
            .Counts.Select(count =>
                string.Join(" + ", model.Outcomes.Where(outcome => outcome.Count == count).Select(Chance))
            )
            .Select(chance => $"{model.Rate}*T*({chance})")
            .Zip(indices, (mean, index) => $"exp(-{mean})*({mean})^{index}/fact({index})");
        return Prove(
            new("poisson-proved", $"{noRests} gives the Poisson formula"),
            model,
            $"P({string.Join(", ", indices)}) = {model.Fecund}*{string.Join('*', terms)} + if({string.Join(" + ", indices)} < 1, 1 - {model.Fecund}, 0)",
            noRests.ToString(),
            [
                .. indices.Select(
                    (index, place) =>
                        $"{index} = 0..{string.Join(" - ", indices[..place].Prepend($"{Conjecture.DefaultDepth}"))}"
                ),
            ]
        );
    }

    private static LawResult Result(LawResult law, Judgement judgement) =>
        judgement switch
        {
            { Standing: Standing.Proved } => law with { Holds = true, Detail = judgement.Scope },
            { Counterexample: { } found } => law with
            {
                Holds = false,
                Detail =
                    $"{judgement.Scope}: {found.Left.Text} against {found.Right.Text} at {string.Join(' ', found.At.Select(at => $"{at.Name}={at.Value}"))}",
            },
            _ => law with { Detail = judgement.Reason ?? "" },
        };

    private static IEnumerable<ValueList<int>> CellsUpTo(int total, int counts) =>
        counts == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(0, total + 1)
                .SelectMany(first =>
                    CellsUpTo(total - first, counts - 1).Select(others => (ValueList<int>)[first, .. others])
                );
}
