using BirthModels.Symbolic;
using FsCheck;
using FsCheck.Fluent;

namespace BirthModels.Tests;

/// <summary>A true claim with random damage, in the claim itself or in a definition.</summary>
internal sealed record Mutant(Conjecture Conjecture, int Seed)
{
    public override string ToString() =>
        $"{Conjecture.Model!.Name}: {Printer.Text(Conjecture.Claim)}; "
        + string.Join("; ", Conjecture.Definitions.Select(Printer.Text));
}

internal static class Mutants
{
    private static readonly Expr One = new Expr.Number(1);

    private static readonly ImmutableArray<Conjecture> Originals =
    [
        .. TrueClaims.All.Select(claim => AssertionReading.Of(claim).Conjecture),
    ];

    /// <summary>Slips that a typesetter makes, each of which one edit undoes.</summary>
    public static Gen<Mutant> Slipped =>
        Gen.Elements<Conjecture>(Originals).SelectMany(original => Mutate(original, Slips));

    /// <summary>Slips, once or twice, and changes that leave a claim true everywhere or nearly everywhere.</summary>
    public static Gen<Mutant> Any =>
        Gen.OneOf(
            Slipped,
            Slipped.SelectMany(once => Mutate(once.Conjecture, Slips)),
            Gen.Elements<Conjecture>(Originals).SelectMany(original => Mutate(original, Disguises))
        );

    private static Gen<Mutant> Mutate(Conjecture original, Func<Expr, Expr[], IEnumerable<Expr>> changes)
    {
        Expr[] names =
        [
            .. original
                .Model!.Parameters.Where(parameter => !parameter.IsOptional)
                .Select(parameter => new Expr.Name(parameter.Name)),
        ];

        // The ranges use n, and they are no part of the claim.
        Expr[] parts =
        [
            .. original
                .Definitions.Where(definition => definition.Name != "n")
                .Select(definition => definition.Body)
                .Prepend(original.Claim)
                .SelectMany(Trees.Descendants),
        ];
        Expr[] binders = [.. parts.Where(part => part.BoundName() is not null).Select(part => part.Children()[0])];
        return from place in Gen.Elements(
                parts.Where(part =>
                    !part.IsCondition()
                    && !binders.Any(binder => ReferenceEquals(binder, part))
                    && changes(part, names).Any()
                )
            )
               from changed in Gen.Elements(changes(place, names))
               from seed in Gen.Choose(0, 1_000_000)
               select new Mutant(
                   original with
                   {
                       Claim = Replace(original.Claim, place, changed),
                       Definitions =
                       [
                           .. original.Definitions.Select(known =>
                            known with
                            {
                                Body = Replace(known.Body, place, changed),
                            }
                        ),
                       ],
                   },
                   seed
               );
    }

    private static Expr Replace(Expr formula, Expr place, Expr changed) =>
        ReferenceEquals(formula, place) ? changed : formula.MapChildren(child => Replace(child, place, changed));

    private static IEnumerable<Expr> Slips(Expr part, Expr[] names) =>
        part switch
        {
            Expr.Number number =>
            [
                number with
                {
                    Digits = number.Digits + 1,
                },
                number with
                {
                    Digits = number.Digits + 7,
                },
            ],
            Expr.Name when !Builtins.IsOfModel(part) =>
            [
                .. names.Where(name => name != part),
                new Expr.Binary(Operator.Subtract, One, part),
            ],
            Expr.Negation negation => [negation.Operand],
            Expr.Binary { Operator: Operator.Add } sum => [sum with { Operator = Operator.Subtract }],
            Expr.Binary { Operator: Operator.Subtract } difference => [difference with { Operator = Operator.Add }],
            Expr.Binary { Operator: Operator.Multiply, Left: Expr.Name or Expr.Number } product
                when !Builtins.IsOfModel(product.Left) => [product.Right],
            Expr.Binary { Operator: Operator.Divide } quotient =>
            [
                quotient with
                {
                    Left = quotient.Right,
                    Right = quotient.Left,
                },
            ],
            Expr.Binary { Operator: Operator.Power, Right: Expr.Number } power => [power.Left],
            Expr.Call { Function: "fact" } factorial => [factorial.Arguments[0]],
            _ => [],
        };

    private static IEnumerable<Expr> Disguises(Expr part, Expr[] names)
    {
        string[] everywhere =
        [
            "(x + 1)^2 - x^2 - x - 1",
            "x*exp(y)*exp(-y)",
            "x + y/10^6",
            "x + y*(y - 1)*(2*y - 1)*(y - 2)",
            "sum(w, 1, 3, x)/3",
        ];
        string[] byWindow =
        [
            "if(T = 2*h, x + 1, x)",
            "if(3*h < T < 3.001*h, 2*x, x)",
            "if(T > 5*h, 0, x)",
            "if(T < h, x, x*1)",
            "x + floor(T/h) - ceil(T/h) + 1",
            "x + max(T, h) + min(T, h) - T - h",
            "x*min(1, 3*h/T)",
            "x + max(0, T - 3.5*h)",
        ];
        return everywhere
            .Concat(names.Contains(new Expr.Name("h")) ? byWindow : [])
            .Select(form =>
                Parser
                    .Formula(form, Scope.Open)
                    .Substitute(new Dictionary<string, Expr> { ["x"] = part, ["y"] = names[0] })
            );
    }
}
