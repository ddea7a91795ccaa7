namespace BirthModels.Core;

/// <summary>The whole analysis by maximum likelihood.</summary>
internal static class LikelihoodFit
{
    public static FitResult Of(Specification specification, Evidence evidence, FitOptions options)
    {
        options.Progress?.Invoke("searching", null);
        Likelihood likelihood = Likelihood.Of(specification, evidence, options);
        SurveyDesign design = new(evidence);
        Impossible.RequireNone(specification, evidence);
        if (MaximumLikelihood.Find(likelihood, design, options.Threads) is not { } found)
        {
            return new NoFit(
                $"The search over {likelihood.Specification.FreeLabels} did not converge, so there is no estimate. "
                    + "Give values to the parameters that the data say least about, such as the rests."
            );
        }
        Dictionary<int, Estimate> estimates = new(found.Estimates);
        List<Caveat> caveats = [.. FitCaveats.Of(likelihood, found, design)];
        if (options.Bootstrap > 0)
        {
            double[][] points = Resample(likelihood, found, design, options);
            // Resampling misleads at a bound and at the edge that a whole number sits on, so those keep their profile.
            foreach (
                int slot in found.Estimates.Keys.Where(slot =>
                    estimates[slot].Status == EstimateStatus.Interior && !likelihood.Specification.Slots[slot].IsWhole
                )
            )
            {
                estimates[slot] = Bootstrap.Summarise(estimates[slot], slot, points);
            }
            caveats.AddRange(Bootstrap.Caveats(options.Bootstrap, points.Length));
        }
        double logLikelihood = found.Peak.Value * evidence.Women;
        int dimension = likelihood.Specification.Dimension;
        return new Fit(
            specification,
            FitMethod.MaximumLikelihood,
            Shown(specification.ValuesAt(found.Reported), evidence)
        )
        {
            Estimates = [.. specification.Free.Select(slot => estimates[slot])],
            Coefficients = [.. likelihood.Predictors.Rate.Columns.Select(column => estimates[column.Slot])],
            FecundCoefficients = [.. likelihood.Predictors.Fecund.Columns.Select(column => estimates[column.Slot])],
            LogLikelihood = logLikelihood,
            Aic = 2 * ((dimension * found.Covariance.MeanEffect) - logLikelihood),
            Bic = design.IsComplex ? null : (dimension * Math.Log(evidence.Women)) - (2 * logLikelihood),
            Goodness = Goodness.Of(likelihood, found.Peak.Point, specification.Dimension, options.Pooling, design),
            Caveats = [.. caveats],
            Intervals =
                options.Bootstrap > 0 ? "bootstrap"
                : found.UsesProfiles ? "profile"
                : "wald",
            Profiles = options.TracesProfiles ? found.Curves() : [],
        };
    }

    private static ParameterValues Shown(ParameterValues values, Evidence evidence) =>
        evidence.HasWindows ? values.With(Model.Window) : values;

    /// <summary>Each resample climbs from the sample's own peaks, which takes a few steps.</summary>
    private static double[][] Resample(
        Likelihood likelihood,
        MaximumLikelihood found,
        SurveyDesign design,
        FitOptions options
    )
    {
        SearchSpace space = likelihood.SpaceOf(likelihood.Continuous);
        Peak[] starts = [.. found.Peaks.Take(4)];
        bool isSimple = starts.Length == 1 && likelihood.Continuous.Count() == likelihood.Specification.Free.Count;
        Func<double[], Likelihood> reweighted = likelihood.Resampler();
        // The last step is still taken, so this leaves an error of well under a thousandth of a standard error.
        double tolerance = Math.Clamp(1e-5 / likelihood.Evidence.Women, Climb.Tolerance, 1e-8);
        return Bootstrap.Run(design, options, weights =>
        {
            Likelihood resample = reweighted(weights);
            Peak peak = isSimple
                ? resample.ClimbFrom(starts[0].Point, space, tolerance)
                : new WholeSearch(resample, space).ClimbFrom(starts);
            return peak.HasConverged
                ? likelihood.Predictors.Reported(space, space.CoordinatesOf(peak.Point), peak.Point)
                : null;
        });
    }
}
