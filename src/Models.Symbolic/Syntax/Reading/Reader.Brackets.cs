namespace BirthModels.Symbolic;

/// <summary>Brackets of every shape.</summary>
internal sealed partial class Reader
{
    /// <summary>The bars of absolute values that are open, so that the next one closes.</summary>
    private int openBars;

    /// <summary>The formula that was last read in brackets, to tell (a + b) from a + b afterwards.</summary>
    private Expr? lastBracketed;

    private Expr Bracketed()
    {
        Token open = Next,
            before = Previous;
        bool startsTerm = index == 0 || before.Text == "+" || before.Relation is not null || before.Opens;
        Expr inside = Enclosed(Fraction);
        bool isBare = !ReferenceEquals(inside, lastBracketed);
        if (open.Text == "{" && notation == Notation.Latex)
        {
            bool isAlone = startsTerm && !SeesFactor() && Next.Text is not ("*" or "/" or "^" or "!");
            if (isBare && !isAlone && inside is Expr.Binary { Operator: Operator.Add or Operator.Subtract })
            {
                throw Error(
                    @"Plain braces do not show in print, so this sum may or may not be in brackets. "
                        + @"Write ( ) or \{ \}.",
                    open
                );
            }

            return inside;
        }
        if (
            open.Text == "["
            && isBare
            && Next.Text != "^"
            && !scope.AllowsAnyName
            && inside is Expr.Binary { Operator: Operator.Divide, Right: Expr.Name { Text: ['h', ..] } } quotient
            && quotient.Left.Descendants().Any(part => part is Expr.Name { Text: Model.Window })
        )
        {
            throw Error(
                "Papers write [T/h] for the whole part of T/h. "
                    + "Write floor(T/h) for that, or (T/h) for the quotient.",
                open
            );
        }
        return lastBracketed = inside;
    }

    /// <summary>Reads between the bracket that comes next and its partner.</summary>
    private T Enclosed<T>(Func<T> read)
    {
        Token open = tokens[index++];
        int outerBars = openBars;
        openBars = 0;
        T inside = read();
        openBars = outerBars;
        if (Take(open.Closer!))
            return inside;
        throw Next.Kind == TokenKind.End ? Error($"This {open.Text} is never closed.", open)
        : Next.Closes ? Error($"This {Next.Text} does not match the {open.Text} before it.")
        : SeesCommaInNumber() ? Stray()
        : Error($"An operator or the closing {open.Closer} is needed here.");
    }

    /// <summary>The place of the partner of an opening bracket, or of the end.</summary>
    private int CloseOf(int open)
    {
        for (int place = open, depth = 0; place < tokens.Count; place++)
        {
            depth +=
                tokens[place].Opens ? 1
                : tokens[place].Closes ? -1
                : 0;
            if (depth <= 0)
                return place;
        }
        return tokens.Count - 1;
    }

    /// <summary>The place after a token, or after the whole group that it opens.</summary>
    private int After(int start) =>
        At(CloseOf(start)).Kind != TokenKind.End
            ? CloseOf(start) + 1
            : throw Error($"This {At(start).Text} is never closed.", At(start));

    private bool SeesCommaInNumber() =>
        Next.Text == ","
        && Previous.Kind == TokenKind.Number
        && At(index + 1) is { Kind: TokenKind.Number, IsTight: true };

    private SyntaxException Stray() =>
        Error(
            Next.Closes ? $"This {Next.Text} closes no bracket."
            : Next.Text == "," && Previous.Kind == TokenKind.Number ? "A number takes a decimal point, and no commas."
            : Next.Text == "." ? "A dot is read only inside a number. Write * for a product."
            : $"The formula cannot go on with '{Next.Text}' here."
        );
}
