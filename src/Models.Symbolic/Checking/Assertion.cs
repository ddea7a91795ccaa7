namespace BirthModels.Symbolic;

/// <summary>A formula that is said to hold in a model, written as for <c>births check</c>.</summary>
/// <param name="Model">The model that supplies <c>P(i)</c>, <c>Mean</c> and the like.</param>
/// <param name="Claim">An equation, such as <c>Mean = m*T/(1 + m*h)</c>.</param>
public sealed record Assertion(Model Model, string Claim)
{
    /// <summary>Parameters that are fixed, each as <c>alpha=1</c> or <c>h=x,y</c>. The others stay symbolic.</summary>
    public ValueList<string> Values { get; init; }

    /// <summary>Definitions, in any order, each as <c>n = floor(T/h) + 1</c> or <c>Q(r, x) = …</c>.</summary>
    public ValueList<string> Definitions { get; init; }

    /// <summary>Ranges of whole-number indices, each as <c>i = 1..n-1</c>.</summary>
    public ValueList<string> Ranges { get; init; }

    /// <summary>Conditions that narrow the claim, each as <c>T &gt;= h</c>.</summary>
    public ValueList<string> Conditions { get; init; }

    /// <summary>
    /// Free variables that are not parameters, each as <c>x</c> or <c>z:real</c>. The ranges are positive, time, real,
    /// chance and whole; <c>t</c> and <c>tau</c> are times, and others positive, unless it is said.
    /// </summary>
    public ValueList<string> Variables { get; init; }

    /// <summary>How far a proof reaches: T up to this many shortest rests.</summary>
    public int Depth { get; init; } = Conjecture.DefaultDepth;

    /// <summary>Whether the texts are LaTeX.</summary>
    public bool IsLatex { get; init; }

    /// <summary>Proves the claim, or refutes it and looks for repairs.</summary>
    /// <exception cref="InputException">A text cannot be read, a value is out of range, or a size limit is
    /// passed.</exception>
    public CheckResult Check()
    {
        AssertionReading reading = AssertionReading.Of(this);
        Prover prover = new(reading.Conjecture);
        Judgement judgement = prover.Judge();
        if (judgement.IsRunaway)
            throw new InputException($"The claim is too large to check: {judgement.Reason}.");
        CheckResult result = new(judgement.Standing, judgement.Scope, reading.Lines())
        {
            HoldsWhere = judgement.HoldsWhere,
            Reason = judgement.Reason,
            Evidence = judgement.Evidence,
        };
        if (judgement.Counterexample is not { } found)
            return result;
        ValueList<ProvedRepair> repairs = RepairSearch.Find(prover, reading.Conjecture, reading.ReadBack);
        return result with
        {
            Counterexample = new(
                [.. found.At.Select(value => KeyValuePair.Create(value.Name, value.Value.ToString()))],
                found.Left.Value,
                found.Right.Value,
                found.Left.Text,
                found.Right.Text
            ),
            Repairs = [.. repairs.Select(repair => new Repair(repair.Edit, reading.Write(repair.Claim)))],
            Derived =
                repairs.Count == 0 && prover.Derived() is { } derived
                    ? Printer.Print(derived, IsLatex ? Dialect.Latex : Dialect.Text)
                    : null,
        };
    }
}
