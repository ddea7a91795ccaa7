namespace BirthModels.Symbolic;

internal enum Notation
{
    Plain,
    Latex,
}

internal enum TokenKind
{
    Number,
    Word,
    Symbol,
    End,
}

/// <summary>
/// What stands before a token: nothing, a space, a wide space such as \quad or &amp;, or the end of a row.
/// </summary>
internal enum Spacing
{
    None,
    Space,
    Gap,
    Row,
}

/// <summary>
/// A number, a run of letters, or a symbol. LaTeX commands that are not names are symbols, such as \frac.
/// </summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Position, Spacing Before = Spacing.None)
{
    /// <summary>Whether a word is known to be one name, as \lambda and \mathrm{rate} are, and as mT is not.</summary>
    public bool IsWhole { get; init; }

    public bool IsTight => Before == Spacing.None;

    public bool IsKeyword =>
        Kind == TokenKind.Word
        && Text is "and" or "or" or "for" or "when" or "where" or "otherwise" or "else" or "elsewhere";

    public bool Opens => Closer is not null;

    public bool Closes =>
        Kind == TokenKind.Symbol
        && Text is ")" or "]" or "}" or @"\}" or @"\rfloor" or @"\rceil" or @"\rvert" or @"\end{cases}";

    public bool IsBracket => Kind == TokenKind.Symbol && Text is "(" or "[" or "{" or @"\{";

    public string? Closer =>
        Kind != TokenKind.Symbol
            ? null
            : Text switch
            {
                "(" => ")",
                "[" => "]",
                "{" => "}",
                @"\{" => @"\}",
                @"\lfloor" => @"\rfloor",
                @"\lceil" => @"\rceil",
                @"\lvert" or @"\left." => @"\rvert",
                @"\begin{cases}" => @"\end{cases}",
                _ => null,
            };

    public Relation? Relation =>
        Kind != TokenKind.Symbol
            ? null
            : Text switch
            {
                "<" => Symbolic.Relation.Less,
                "<=" => Symbolic.Relation.LessOrEqual,
                ">" => Symbolic.Relation.Greater,
                ">=" => Symbolic.Relation.GreaterOrEqual,
                "=" => Symbolic.Relation.Equal,
                "!=" => Symbolic.Relation.NotEqual,
                _ => null,
            };
}
