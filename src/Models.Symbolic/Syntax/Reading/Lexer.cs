using System.Text;

namespace BirthModels.Symbolic;

/// <summary>
/// Cuts a formula into tokens, and gives each thing one spelling, whether it was typed, pasted or typeset.
/// </summary>
internal sealed partial class Lexer
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲᵏᵐʳˢᵗˣᵀ",
        Raised = "0123456789+-()nijkmrstxT";
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₘₙᵣ",
        Lowered = "0123456789+-ijkmnr";

    private readonly string text;
    private readonly Notation notation;
    private readonly List<Token> tokens = [];
    private int position;
    private Spacing spacing;

    private Lexer(string text, Notation notation) => (this.text, this.notation) = (text, notation);

    public static List<Token> Read(string text, Notation notation)
    {
        if (text.Length > SyntaxLimits.Length)
        {
            throw new SyntaxException(
                $"The formula is longer than the limit of {Numbers.Grouped(SyntaxLimits.Length)} characters.",
                text,
                SyntaxLimits.Length
            );
        }
        var lexer = new Lexer(text, notation);
        while (lexer.position < text.Length)
            lexer.Step();
        if (notation == Notation.Latex)
            lexer.DropLinings();
        lexer.DropLabelsAndStops();
        lexer.DropBracketsOfClause();
        lexer.tokens.Add(new(TokenKind.End, "", text.TrimEnd().Length, Spacing.Row));
        return lexer.tokens;
    }

    private char At(int index) => index < text.Length ? text[index] : '\0';

    private bool Sees(string start) => text.AsSpan(position).StartsWith(start, StringComparison.Ordinal);

    private void Widen(Spacing to) => spacing = to > spacing ? to : spacing;

    private void Emit(TokenKind kind, string spelling, int start, bool isWhole = false)
    {
        if (kind == TokenKind.Word && spelling.Length > SyntaxLimits.NameLength)
            throw new SyntaxException($"A name has at most {SyntaxLimits.NameLength} characters.", text, start);
        tokens.Add(new(kind, spelling, start, spacing) { IsWhole = isWhole });
        spacing = Spacing.None;
    }

    private string TakeWhile(Func<char, bool> belongs)
    {
        int start = position;
        while (position < text.Length && belongs(text[position]))
            position++;
        return text[start..position];
    }

    private void Step()
    {
        int start = position;
        char next = text[position];
        if (
            char.IsWhiteSpace(next)
            || char.GetUnicodeCategory(next) == UnicodeCategory.Format
            || unseenBraces.Contains(position)
        )
        {
            position++;
            Widen(Spacing.Space);
        }
        else if (char.IsAsciiDigit(next) || (next == '.' && char.IsAsciiDigit(At(position + 1))))
        {
            Number();
        }
        else if (char.IsAsciiLetter(next))
        {
            Emit(TokenKind.Word, TakeWhile(char.IsAsciiLetterOrDigit), start);
        }
        else if (Superscripts.Contains(next))
        {
            Script("^", Superscripts, Raised);
        }
        else if (Subscripts.Contains(next))
        {
            Script("_", Subscripts, Lowered);
        }
        else if (!Letter() && !Markup())
        {
            Symbol();
        }
    }

    private void Number()
    {
        int start = position;
        TakeWhile(char.IsAsciiDigit);
        if (At(position) == '.' && char.IsAsciiDigit(At(position + 1)))
        {
            position++;
            TakeWhile(char.IsAsciiDigit);
        }
        int digits = position + (At(position + 1) is '+' or '-' or '−' ? 2 : 1);
        if (At(position) is 'e' or 'E' && char.IsAsciiDigit(At(digits)) && tokens is not [.., { Text: "_" }])
        {
            position = digits;
            TakeWhile(char.IsAsciiDigit);
            if (char.IsLetter(At(position)) || (At(position) == '.' && char.IsAsciiDigit(At(position + 1))))
            {
                throw new SyntaxException(
                    "This e could be a power of ten or the number e. Write * for each product.",
                    text,
                    start
                );
            }
        }
        Emit(TokenKind.Number, text[start..position].Replace('−', '-'), start);
    }

    /// <summary>A run of raised or lowered characters, as in x⁻¹ or h₁.</summary>
    private void Script(string mark, string small, string usual)
    {
        int start = position;
        string inside = string.Concat(
            TakeWhile(small.Contains).Select(letter => usual[small.IndexOf(letter, StringComparison.Ordinal)])
        );
        Emit(TokenKind.Symbol, mark, start);
        Emit(TokenKind.Symbol, "{", start);
        tokens.AddRange(
            Read(inside, Notation.Plain).SkipLast(1).Select(token => token with { Position = start + token.Position })
        );
        Emit(TokenKind.Symbol, "}", position - 1);
    }

    /// <summary>A Greek letter, or one of the italic letters that come with a formula copied from a PDF.</summary>
    private bool Letter()
    {
        Rune.DecodeFromUtf16(text.AsSpan(position), out Rune rune, out int length);
        char letter = rune.Value switch
        {
            >= 0x1D400 and <= 0x1D49B when (rune.Value - 0x1D400) % 52 is var index => (char)(
                index < 26 ? 'A' + index : 'a' + index - 26
            ),
            >= 0x1D6FC and <= 0x1D714 => (char)('α' + rune.Value - 0x1D6FC),
            0x1D719 => 'φ',
            'ℎ' => 'h',
            _ => text[position],
        };
        string? name = char.IsAsciiLetter(letter)
            ? letter.ToString()
            : Names.OfGreekLetter(letter)
                ?? letter switch
                {
                    '∞' => Builtins.Infinity,
                    '√' => "sqrt",
                    'ħ' or 'ℏ' => "hbar",
                    _ => null,
                };
        if (name is null)
            return false;
        int start = position;
        position += length;
        Emit(TokenKind.Word, letter == '√' ? name : name + TakeWhile(char.IsAsciiDigit), start, isWhole: true);
        return true;
    }

    private void Symbol()
    {
        int start = position;
        foreach ((string typed, string meant) in Pairs)
        {
            if (Sees(typed) && (typed != "!=" || IsNotEqual()))
            {
                position += typed.Length;
                Emit(meant is "and" or "or" ? TokenKind.Word : TokenKind.Symbol, meant, start);
                return;
            }
        }
        char next = text[position++];
        string spelling = next switch
        {
            '−' or '–' or '‐' or '‑' or '—' => "-",
            '×' or '·' or '⋅' or '∗' or '∙' or '•' => "*",
            '÷' or '∕' or '⁄' => "/",
            '≤' or '⩽' or '≦' => "<=",
            '≥' or '⩾' or '≧' => ">=",
            '≠' => "!=",
            '…' or '⋯' => "...",
            '′' or '’' => "'",
            '\u0304' or '\u0305' => "bar",
            '\u0302' => "hat",
            '⌊' => @"\lfloor",
            '⌋' => @"\rfloor",
            '⌈' => @"\lceil",
            '⌉' => @"\rceil",
            '∑' or 'Σ' => @"\sum",
            '∏' or 'Π' => @"\prod",
            '∫' => @"\int",
            _ when "+-*/^!()[]{}<>=,;:.|_'".Contains(next) => next.ToString(),
            '\\' or '$' => throw new SyntaxException("This looks like LaTeX. Add --latex.", text, start),
            _ => throw new SyntaxException(
                $"The character {Describe(start)} has no meaning in a formula.",
                text,
                start
            ),
        };
        Emit(TokenKind.Symbol, spelling, start);
    }

    private static ImmutableArray<(string Typed, string Meant)> Pairs { get; } =
    [
        ("...", "..."),
        ("..", ".."),
        ("**", "^"),
        ("<=", "<="),
        (">=", ">="),
        ("==", "="),
        (":=", "="),
        ("!=", "!="),
        ("<>", "!="),
        ("&&", "and"),
    ];

    /// <summary>In n!=x the ! is a factorial, unless it follows a space or stands in brackets.</summary>
    private bool IsNotEqual() =>
        spacing != Spacing.None || tokens.Count(token => token.Opens) > tokens.Count(token => token.Closes);

    private string Describe(int index)
    {
        Rune.DecodeFromUtf16(text.AsSpan(index), out Rune rune, out _);
        return Rune.IsControl(rune) ? $"U+{rune.Value:X4}" : $"'{rune}'";
    }
}
