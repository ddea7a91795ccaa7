namespace BirthModels.Core;

/// <summary>
/// The time spent susceptible: the slack, less any part of a rest that reaches into the window, plus any part of one
/// that sticks out of it, less any length at each cut. Integrating over those parts weights that time by a piecewise
/// polynomial, of degree 2 at most, which is nowhere negative.
/// </summary>
internal readonly record struct Exposure(
    Typed Slack,
    Typed ReachingIn = default,
    Typed StickingOut = default,
    int Cuts = 0
)
{
    /// <summary>The Poisson term of this order, integrated over the parts.</summary>
    public Mass Poisson(int order, double rate)
    {
        Typed longest = Slack + StickingOut,
            shortest = Slack - ReachingIn;
        (Typed narrow, Typed wide) =
            ReachingIn.High < StickingOut.High ? (ReachingIn, StickingOut) : (StickingOut, ReachingIn);
        if (longest.High <= 0)
            return Mass.Zero;
        if (wide.High == 0 && Cuts == 0)
            return Mass.FromLog(Terms.LogPoisson(order, rate * Slack.High));

        // From the right. One box is flat, and two make a trapezoid. With none, the first cut makes the flat piece.
        double height = narrow.High;
        Piece below = new(shortest, Math.Max(0, shortest.High), wide.High == 0 ? 1 : 0);
        Span<Piece> pieces =
            wide.High == 0 ? [below]
            : height == 0 ? [new(longest, wide.High, 1), below]
            :
            [
                new(longest, height, height, 0),
                new(longest - narrow, (wide - narrow).High, height),
                new(longest - wide, height, 0, height),
                below,
            ];
        for (int cut = wide.High == 0 ? 1 : 0; cut < Cuts; cut++)
        {
            double toTheRight = 0;
            foreach (ref Piece piece in pieces)
            {
                piece = piece.IntegratedFromRight(toTheRight);
                toTheRight = piece.AtLeft;
            }
        }
        Mass sum = Mass.Zero;
        foreach (Piece piece in pieces)
            sum += piece.TimesPoisson(order, rate);
        return sum;
    }
}
