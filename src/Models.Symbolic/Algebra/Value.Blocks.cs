namespace BirthModels.Symbolic;

// A long value with exponentials is held as blocks, and is put over one denominator only if its body is asked for.
internal sealed partial class Value
{
    /// <summary>A value of more terms than this, with exponentials, is long.</summary>
    private const int LongSum = 16;

    private Block[]? blocks;

    private Value(Ring ring, Block[] blocks) => (Ring, this.blocks) = (ring, blocks);

    /// <summary>Values that add up to this one, for linear operations that need no common denominator.</summary>
    public IEnumerable<Value> Summands => whole is null ? blocks!.Select(Joined) : [this];

    private bool IsLong => whole is not { } plain || (plain.Body.Count > LongSum && plain.Body.HasExponentials);

    /// <summary>Null if a factor holds an exponential.</summary>
    private Block[]? Blocks =>
        blocks ??= Array.Exists(Powers, entry => entry.Factor.Polynomial.HasExponentials)
            ? null
            :
            [
                .. Body.Collect(Monomial.ExponentialBit)
                    .Select(block => new Block(new(Polynomial.Term(Ring, 1, block.Part), Powers), block.Cofactor)),
            ];

    /// <summary>The sum of two blocks of one exponential, or null if they cancel.</summary>
    public static Block? AddInOneBlock(Block x, Block y)
    {
        Monomial exponential = Monomial.Of(Monomial.ExponentialSlot, x.Exponential);
        Value sum = AddPlainly(Without(x), Without(y));
        return sum.IsZero ? null : new(new(Polynomial.Term(sum.Ring, 1, exponential), sum.Powers), sum.Body);

        Value Without(Block block) =>
            new(
                block.Sum.Times(block.Scale.Body.Coefficients[0], block.Scale.Body.Monomials[0] - exponential),
                block.Scale.Powers
            );
    }

    private static Value? AddByBlocks(Value x, Value y) =>
        (x.IsLong || y.IsLong) && x.Blocks is { } own && y.Blocks is { } other
            ? Of(x.Ring, Block.Add(own, other))
            : null;

    private static Value? ScaleByBlocks(Value x, Value by) =>
        x.IsLong
        && by is { IsLong: false, IsZero: false, Body.Count: <= LongSum }
        && by.Factored() is var factored
        && !Array.Exists(factored.Powers, entry => entry.Factor.Polynomial.HasExponentials)
        && x.Blocks is { } own
            ? Of(x.Ring, Block.Times(own, factored))
            : null;

    /// <summary>Blocks without an exponential may be a plain number, which must show.</summary>
    private static Value Of(Ring ring, Block[] blocks) =>
        blocks switch
        {
            [] => ring.Zero,
            [{ Exponential: 0 } only] => Joined(only),
            _ => new(ring, blocks),
        };

    private static Value Joined(Block block) => new(block.Sum * block.Scale.Body, block.Scale.Powers);

    private static Value Joined(ReadOnlySpan<Block> blocks) =>
        blocks.Length == 1
            ? Joined(blocks[0])
            : AddPlainly(Joined(blocks[..(blocks.Length / 2)]), Joined(blocks[(blocks.Length / 2)..]));
}
