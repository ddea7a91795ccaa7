using BirthModels.Core;
using BirthModels.Data;
using BirthModels.Symbolic;

// From marriage, no birth by T has the chance exp(-rate × T).
Model model = ModelFile.Parse("start = 'marriage'\nrate = 'm'\n[[outcome]]\nrest = 'h'\ncount = 'births'");
Distribution distribution = model.With("m=0.5 h=1 T=2");
double?[] readings = [distribution.Probability(0), Exact.Probability(distribution, 0)];
Console.WriteLine($"The libraries give P(0) = {string.Join(" and ", readings)}.");
return readings.All(p => Math.Abs((p ?? 0) - Math.Exp(-1)) < 1e-15) ? 0 : 1;
