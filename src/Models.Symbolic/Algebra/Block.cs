namespace BirthModels.Symbolic;

/// <summary>
/// All of a long value that goes with one exponential: Scale, which is one term times factors and holds the
/// exponential, times Sum, which has none. Neighbouring regions share most of their blocks, so a long value is scaled
/// and added block by block, and the sum of two blocks is worked out once.
/// </summary>
internal sealed record Block(Value Scale, Polynomial Sum)
{
    /// <summary>Sums of blocks shorter than this are not worth remembering.</summary>
    private const int WorthRemembering = 8;

    public int Exponential => Scale.Body.Monomials[0].Exponential;

    /// <summary>Merges two lists that are in the order of their exponentials, and drops what cancels.</summary>
    public static Block[] Add(Block[] x, Block[] y)
    {
        var sum = new List<Block>(x.Length + y.Length);
        int i = 0,
            j = 0;
        while (i < x.Length || j < y.Length)
        {
            int order =
                i == x.Length ? 1
                : j == y.Length ? -1
                : x[i].Exponential - y[j].Exponential;
            if (
                (
                    order < 0 ? x[i++]
                    : order > 0 ? y[j++]
                    : x[i++].Plus(y[j++])
                ) is
                { } block
            )
            {
                sum.Add(block);
            }
        }
        x[0].Sum.Ring.Budget.Spend(x.Length + y.Length);
        return [.. sum];
    }

    /// <summary>Multiplies each by one term times factors.</summary>
    public static Block[] Times(Block[] blocks, Value factored)
    {
        Block[] product = Array.ConvertAll(blocks, block => block with { Scale = block.Scale * factored });
        if (factored.Body.HasExponentials)
            Array.Sort(product, (x, y) => x.Exponential - y.Exponential);
        return product;
    }

    private Block? Plus(Block other)
    {
        if (Sum.Count + other.Sum.Count < WorthRemembering)
            return Computed();
        Dictionary<(Block, Block), Block?> known = Sum.Ring.BlockSums;
        if (!known.TryGetValue((this, other), out Block? sum))
            known[(this, other)] = sum = Computed();
        return sum;

        Block? Computed() =>
            !Sum.Equals(other.Sum) ? Value.AddInOneBlock(this, other)
            : Scale + other.Scale is { IsZero: false } scale ? new(scale.Factored(), Sum)
            : null;
    }
}
