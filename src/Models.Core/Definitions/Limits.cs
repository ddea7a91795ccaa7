namespace BirthModels.Core;

/// <summary>The sizes beyond which input is refused. docs/models.md states them.</summary>
internal static class Limits
{
    /// <summary>How far a sum of typed shares or chances may miss 1.</summary>
    public const double SumTolerance = 1e-12;

    /// <summary>The window, in shortest rests.</summary>
    public const double RestsInWindow = 1e6;

    /// <summary>The conceptions that a fecund woman can expect in the window.</summary>
    public const double Conceptions = 1e4;

    /// <summary>Any number of months.</summary>
    public const int Months = 100_000;

    /// <summary>The combinations of outcomes that one table sums over.</summary>
    public const double Combinations = 2e7;

    /// <summary>The cells after which an unbounded support is cut, unless more are asked for.</summary>
    public const int DefaultCells = 10_000;

    /// <summary>The cells that can be asked for.</summary>
    public const int Cells = 2_000_000;

    /// <summary>The probability left at which an unbounded support is cut.</summary>
    public const double Remainder = 1e-12;
}
