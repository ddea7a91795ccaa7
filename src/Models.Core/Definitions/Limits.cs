namespace BirthModels.Core;

/// <summary>The sizes beyond which input is refused. docs/models.md states them.</summary>
internal static class Limits
{
    /// <summary>How far a sum of typed shares or chances may miss 1.</summary>
    public const double SumTolerance = 1e-12;

    /// <summary>The window, in shortest rests.</summary>
    public const double RestsInWindow = 1e6;

    /// <summary>The conceptions that a fecund woman can expect in the window.</summary>
    public const double Conceptions = 5000;

    /// <summary>The rate times the window or a rest, and a rest over the window.</summary>
    public const double Ratio = 1e15;

    /// <summary>The least gamma shape.</summary>
    public const double Shape = 1e-6;

    /// <summary>The conceptions in one simulation, burn-in included.</summary>
    public const double SimulatedSteps = 1e10;

    /// <summary>The order of a moment.</summary>
    public const int MomentOrder = 20;

    /// <summary>The outcomes of one model.</summary>
    public const int Outcomes = 100;

    /// <summary>Any number of months.</summary>
    public const int Months = 100_000;

    /// <summary>The combinations of outcomes that one table sums over.</summary>
    public const double Combinations = 2e7;

    /// <summary>How many totals a table of an unbounded support lists, unless more are asked for.</summary>
    public const int DefaultTotals = 10_000;

    /// <summary>The largest total that can be asked for.</summary>
    public const int Cells = 2_000_000;

    /// <summary>The probability left at which an unbounded support is cut.</summary>
    public const double Remainder = 1e-12;

    public static InputException TooManyCombinations() =>
        new(
            $"These values allow over {Numbers.Grouped(Combinations)} combinations of outcomes in the window (a hundredth of "
                + "that with shape), which is the limit. Shorten the window, or set a very short rest to 0."
        );
}
