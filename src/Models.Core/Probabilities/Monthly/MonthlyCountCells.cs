namespace BirthModels.Core;

/// <summary>
/// Conceptions in whole months. Each susceptible month is a trial, and a success skips the next h − 1 months. So i
/// conceptions are i successes in T − i(h − 1) trials, or else the last comes so late that its rest sticks out.
/// </summary>
internal sealed class MonthlyCountCells(ParameterValues values) : CellSource
{
    private readonly double[] chances = [values["p"], Typed.Complement(values["p"])];
    private readonly double fecund = values["alpha"];
    private readonly long window = (long)values[Model.Window],
        skipped = (long)values["h"] - 1;

    public override int LastTotal => (int)((window + skipped) / (skipped + 1));

    public override Mass Total(int total)
    {
        if (total < 0 || total > LastTotal)
            return Mass.Zero;
        long trials = window - (total * skipped);
        Mass ofFecund =
            Binomial(total, trials)
            + (total == 0 ? Mass.Zero : LastSuccessBetween(total, trials + 1, trials + skipped));
        return (ofFecund * fecund) + (total == 0 ? Typed.Complement(fecund) : 0);
    }

    public override Mass AtLeast(int total) =>
        total <= 0 ? Mass.One : LastSuccessBetween(total, 1, window - ((total - 1L) * skipped)) * fecund;

    private Mass LastSuccessBetween(int successes, long firstTrial, long lastTrial)
    {
        Mass sum = Mass.Zero;
        for (long trial = Math.Max(firstTrial, successes); trial <= lastTrial; trial++)
            sum += Binomial(successes - 1, trial - 1);
        return sum * chances[0];
    }

    private Mass Binomial(int successes, long trials) =>
        trials < successes ? Mass.Zero : Terms.Multinomial([successes, (int)trials - successes], chances);
}
