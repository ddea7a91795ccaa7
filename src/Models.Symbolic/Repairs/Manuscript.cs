namespace BirthModels.Symbolic;

/// <summary>A claim with the definitions that it uses, as something to edit.</summary>
internal sealed record Manuscript(Expr Claim, ValueList<Definition> Definitions)
{
    private const int MostPhrases = 24,
        LargestPhrase = 16,
        LargestWrittenOut = 100_000,
        Context = 14,
        Short = 44;

    /// <summary>The definitions that the claim uses, directly or not.</summary>
    public IEnumerable<Definition> Used
    {
        get
        {
            ImmutableHashSet<string> used = Claim.Mentions();
            foreach (Definition definition in Definitions.Reverse())
            {
                used = used.Contains(definition.Name)
                    ? used.Union(definition.Body.Mentions().Except(definition.Parameters))
                    : used;
            }

            return Definitions.Where(definition => used.Contains(definition.Name));
        }
    }

    public IEnumerable<Expr> Formulas => Used.Select(definition => definition.Body).Prepend(Claim);

    public IEnumerable<Site> Sites() =>
        Site.In(Claim, [])
            .Concat(
                Used.SelectMany(definition =>
                {
                    ImmutableHashSet<string> later =
                    [
                        .. Definitions
                            .SkipWhile(other => other.Name != definition.Name)
                            .Select(other => other.Name)
                            .Except(definition.Parameters),
                    ];
                    return Site.In(definition.Body, definition.Parameters).Select(site => site with { Barred = later });
                })
            );

    public Manuscript After(Mend mend)
    {
        Definition[] mended = Definitions.AsSpan().ToArray();
        for (int i = 0; i < mended.Length; i++)
        {
            Expr body = mend.ApplyTo(mended[i].Body);
            mended[i] = ReferenceEquals(body, mended[i].Body) ? mended[i] : mended[i] with { Body = body };
        }
        return new(mend.ApplyTo(Claim), new(mended));
    }

    public Lexicon LexiconOf(Conjecture conjecture)
    {
        Parameter[] parameters =
        [
            .. (conjecture.Model?.Parameters ?? []).Where(parameter =>
                !parameter.IsOptional
                && !conjecture.Fixed.Any(given => given.Name == parameter.Name && given.Values is not [not Expr.Number])
            ),
        ];
        IEnumerable<string> indices = conjecture.Ranges.Select(range => range.Name);
        IEnumerable<Expr> factors = Sites()
            .Where(site => site.IsProduct)
            .SelectMany(site => Chain.Factors(site.Node).Select(factor => factor.Part).Append(site.Node));
        IEnumerable<Expr> neighbours = Sites()
            .Select(site => site.Node)
            .OfType<Expr.Call>()
            .Where(call => call.Function != "exp" && call.BoundName() is null && !call.Arguments[0].IsCondition())
            .SelectMany(call =>
                ((int[])[-1, 1]).Select(step =>
                    call with
                    {
                        Arguments = [call.Arguments[0].Shift(step), .. call.Arguments.Skip(1)],
                    }
                )
            );
        return new(
            [
                .. parameters
                    .Select(parameter => parameter.Name)
                    .Union(indices)
                    .Union(conjecture.Variables.Select(variable => variable.Name))
                    .Union(
                        conjecture
                            .Fixed.SelectMany(given => given.Values)
                            .SelectMany(value => value.FreeNames().Order(StringComparer.Ordinal))
                    )
                    .Union(
                        Definitions
                            .Where(definition => definition.Parameters.Count == 0)
                            .Select(definition => definition.Name)
                    ),
            ],
            [.. parameters.Where(parameter => parameter.Highest == 1).Select(parameter => parameter.Name)],
            [.. indices.Union(parameters.Where(parameter => parameter.IsWhole).Select(parameter => parameter.Name))],
            [.. Definitions.Where(definition => definition.Parameters.Count > 0)],
            [
                .. factors
                    .Concat(neighbours)
                    .Where(part => part.Size() is > 1 and <= LargestPhrase)
                    .Distinct()
                    .OrderBy(Trees.Size)
                    .Take(MostPhrases)
                    .Select(Copy),
            ]
        );
    }

    /// <summary>
    /// The mended claim, with every definition that the mend changes written into it; null if that is too long.
    /// </summary>
    public Expr? WrittenOut(Mend mend)
    {
        Manuscript mended = After(mend);
        var changed = new List<Definition>();
        var sizes = new Dictionary<string, double>();
        foreach ((Definition before, Definition after) in Definitions.Zip(mended.Definitions))
        {
            if (ReferenceEquals(before, after) && !after.Body.Mentions().Except(after.Parameters).Overlaps(sizes.Keys))
                continue;
            changed.Add(after);
            sizes[after.Name] = SizeAtMost(after.Body);
        }
        return changed.Count == 0 ? mended.Claim
            : SizeAtMost(mended.Claim) <= LargestWrittenOut ? mended.Claim.Inline(changed)
            : null;

        double SizeAtMost(Expr part) =>
            part switch
            {
                Expr.Name name => sizes.GetValueOrDefault(name.Text, 1),
                Expr.Call call when sizes.TryGetValue(call.Function, out double size) => size
                    * call.Arguments.Max(SizeAtMost),
                _ => 1 + part.Children().Sum(SizeAtMost),
            };
    }

    /// <summary>Names each slip, and shows the text around it as it stands and as it should be.</summary>
    public string Describe(Mend mend) => string.Join("; ", mend.Slips.Select(Describe).Distinct());

    private string Describe(Slip slip)
    {
        Definition? home = Definitions.FirstOrDefault(definition =>
            definition.Body.Descendants().Any(part => ReferenceEquals(part, slip.Printed))
        );
        Dictionary<Expr, Expr?> parents = new(ReferenceEqualityComparer.Instance);
        foreach (Site site in Site.In(home?.Body ?? Claim, []))
            parents[site.Node] = site.Parent;
        Expr around = slip.Printed;
        while (around.Size() < 3 && parents.GetValueOrDefault(around) is { } parent && !parent.IsCondition())
            around = parent;
        (string printed, string meant) = Shortened(Printer.Text(around), Printer.Text(new Mend(slip).ApplyTo(around)));
        return $"{slip.Kind.Name}{(home is null ? "" : $" in {home.Name}")}: {printed} should be {meant}";
    }

    private static (string, string) Shortened(string one, string other)
    {
        if (Math.Max(one.Length, other.Length) <= Short)
            return (one, other);
        int start = one.AsSpan().CommonPrefixLength(other),
            end = 0;
        while (end < Math.Min(one.Length, other.Length) - start && one[^(end + 1)] == other[^(end + 1)])
            end++;
        start = start <= Context ? 0 : one.LastIndexOf(' ', start - Context) + 1;
        int space = end <= Context ? -1 : one.IndexOf(' ', one.Length - end + Context);
        end = space < 0 ? 0 : one.Length - space;
        return (Cut(one), Cut(other));

        string Cut(string text) => (start > 0 ? "... " : "") + text[start..^end] + (end > 0 ? " ..." : "");
    }

    /// <summary>Slips are found by reference, so a phrase that is written in must not share nodes with the claim.</summary>
    private static Expr Copy(Expr formula) =>
        formula.Children().Count == 0 ? formula with { } : formula.MapChildren(Copy);
}
