namespace BirthModels.Data;

/// <summary>Adds frequencies up, to hold a table to the totals that it states.</summary>
internal sealed class RunningTotal
{
    private long terms;
    private int decimals;

    public double Sum { get; private set; }

    public static bool IsLabel(Field cell) =>
        !cell.IsBlank
        && !cell.IsNumeric
        && Heading.Words(cell.Text)
            is ["total" or "totals" or "subtotal" or "sum" or "all" or "overall"]
                or ["grand" or "sub" or "row" or "column", "total"]
                or ["total" or "all", "women" or "n" or "births" or "intervals" or "number" or "observed", ..];

    public void Add(double frequency)
    {
        (Sum, terms) = (Sum + frequency, terms + 1);
        decimals = Math.Max(decimals, Decimals(frequency));
    }

    /// <summary>Whole numbers must add up exactly, and fractions within what their rounding can explain.</summary>
    public bool Is(double stated)
    {
        int places = Decimals(stated);
        double slack = decimals == 0 ? 0 : 0.5 * ((terms * Math.Pow(10, -decimals)) + Math.Pow(10, -places));
        return Math.Abs(Sum - stated) <= slack + (1e-9 * Math.Abs(stated));
    }

    public string Mismatch(double stated) =>
        $"the total is {Numbers.Exact(stated)}, but its parts add up to {Numbers.Rounded(Sum, 12)}. "
        + "Correct the one that is wrong.";

    private static int Decimals(double value)
    {
        int places = 0;
        while (places < 9 && Math.Round(value, places) != value)
            places++;
        return places;
    }
}
