namespace BirthModels.Symbolic;

/// <summary>LaTeX's commands. Those that only set the layout leave no token, but at most a wider spacing.</summary>
internal sealed partial class Lexer
{
    /// <summary>Invisible right brackets, which an invisible left one on the next row takes up.</summary>
    private int brokenBrackets;

    /// <summary>The places of the braces that end a \text or the like.</summary>
    private readonly HashSet<int> unseenBraces = [];

    private bool Markup()
    {
        if (notation != Notation.Latex || (text[position] is not ('\\' or '$' or '&' or '~') && !SeesEmptyGroup()))
            return false;
        int start = position;
        switch (text[position++])
        {
            case '&' when Setting == Layout.Stack:
                throw new SyntaxException(OnlyBinomials, text, start);
            case '&' when Setting == Layout.Cases:
                Emit(TokenKind.Symbol, "&", start);
                break;
            case '&' or '$':
                Widen(Spacing.Gap);
                break;
            case '{':
                position++;
                break;
            case '~':
                Widen(Spacing.Space);
                break;
            default:
                string name = TakeWhile(char.IsAsciiLetter);
                Command(name.Length == 0 && position < text.Length ? text[position++].ToString() : name, start);
                break;
        }
        return true;
    }

    /// <summary>The {} that adjusts the space around a sign.</summary>
    private bool SeesEmptyGroup() =>
        Sees("{}")
        && (tokens is [.., { Relation: not null }] || text.AsSpan(position + 2).TrimStart() is ['+' or '-' or '=', ..])
        && tokens is not [.., { Text: "^" or "_" }];

    private void Command(string name, int start)
    {
        switch (name)
        {
            case ","
            or ";"
            or ":"
            or "!"
            or " "
            or "\n"
            or "displaystyle"
            or "textstyle"
            or "scriptstyle"
            or "limits"
            or "nolimits"
            or "nonumber"
            or "notag"
            or "rm"
            or "it"
            or "bf"
            or "thinspace"
            or "middle"
            or "cal":
                Widen(Spacing.Space);
                break;
            case "quad" or "qquad" or "[" or "]" or "(" or ")" or "hfill" or "eqno":
                Widen(Spacing.Gap);
                break;
            case "tag" or "label" or "hspace" or "phantom":
                TakeWhile(letter => letter == '*');
                Braced(start);
                Widen(Spacing.Gap);
                break;
            case "\\" or "cr":
                EndRow(start);
                break;
            case "begin" or "end":
                Environment(name == "begin", start);
                break;
            case "left"
            or "right"
            or "big"
            or "Big"
            or "bigg"
            or "Bigg"
            or "bigl"
            or "Bigl"
            or "biggl"
            or "Biggl"
            or "bigr"
            or "Bigr"
            or "biggr"
            or "Biggr":
                SizedBracket(name, start);
                break;
            case "text"
            or "textrm"
            or "textit"
            or "mbox"
            or "mathrm"
            or "mathit"
            or "operatorname"
            or "mathbf"
            or "mathbb"
            or "mathsf"
            or "boldsymbol"
            or "mathcal":
                Lettering(name, start);
                break;
            default:
                if (WordOf(name) is { } word)
                    Emit(TokenKind.Word, word, start, isWhole: true);
                else
                    Emit(TokenKind.Symbol, SymbolOf(name) ?? throw Unknown(name, start), start);
                break;
        }
    }

    private static string? WordOf(string command) =>
        command switch
        {
            "exp" or "log" or "min" or "max" or "hbar" or "ell" => command,
            "ln" => "log",
            "infty" => Builtins.Infinity,
            "Pr" => "P",
            "forall" => "for",
            "partial" => "d",
            "land" or "wedge" => "and",
            "lor" or "vee" => "or",
            ['v', 'a', 'r', .. var letter] when NameParts.GreekLetter(letter) is not null => letter,
            _ => NameParts.GreekLetter(command) is null ? null : command,
        };

    private static string? SymbolOf(string command) =>
        command switch
        {
            "cdot" or "times" or "ast" or "star" => "*",
            "div" => "/",
            "le" or "leq" or "leqslant" or "leqq" => "<=",
            "ge" or "geq" or "geqslant" or "geqq" => ">=",
            "ne" or "neq" => "!=",
            "lt" => "<",
            "gt" => ">",
            "equiv" => "=",
            "dots" or "ldots" or "cdots" or "dotsc" => "...",
            "prime" => "'",
            "lbrack" => "[",
            "rbrack" => "]",
            "{" or "lbrace" => @"\{",
            "}" or "rbrace" => @"\}",
            "vert" or "mid" => "|",
            "_" => "_",
            "frac" or "dfrac" or "tfrac" or "cfrac" => @"\frac",
            "binom" or "dbinom" or "tbinom" => @"\binom",
            "bar" or "overline" => @"\bar",
            "hat" or "widehat" => @"\hat",
            "tilde" or "widetilde" => @"\tilde",
            "to" or "rightarrow" => @"\to",
            "sum"
            or "prod"
            or "int"
            or "sqrt"
            or "choose"
            or "over"
            or "lfloor"
            or "rfloor"
            or "lceil"
            or "rceil"
            or "lvert"
            or "rvert"
            or "lim" => "\\" + command,
            _ => null,
        };

    private SyntaxException Unknown(string command, int start)
    {
        string hint = command is "approx" or "simeq" or "sim"
            ? " Only exact equations can be checked."
            : Names.Suggestion(
                "\\" + command,
                "frac sum prod int binom sqrt exp left right cdot times leq geq infty alpha lambda theta"
                    .Split(' ')
                    .Select(known => "\\" + known)
            );
        return new(
            $"The command \\{(command.All(char.IsAsciiLetter) ? command : "")} is not one that births reads.{hint}",
            text,
            start
        );
    }

    private void SizedBracket(string size, int start)
    {
        bool opens = size == "left" || size[^1] == 'l',
            closes = size == "right" || size[^1] == 'r';
        TakeWhile(char.IsWhiteSpace);
        if (At(position) == '|' && (opens || closes))
        {
            position++;
            Emit(TokenKind.Symbol, opens ? @"\lvert" : @"\rvert", start);
        }
        else if (At(position) == '.')
        {
            position++;
            if (!opens)
                brokenBrackets += tokens is [.., { Text: @"\end{cases}" }] ? 0 : 1;
            else if (brokenBrackets > 0)
                brokenBrackets--;
            else
                Emit(TokenKind.Symbol, @"\left.", start);
        }
    }

    /// <summary>
    /// Lettering makes one name of a word. Around anything else, it is as if it and its braces were not there.
    /// </summary>
    private void Lettering(string command, int start)
    {
        TakeWhile(char.IsWhiteSpace);
        if (At(position) != '{')
            return;
        int open = position;
        string inside = Braced(start).Replace(@"\_", "_", StringComparison.Ordinal);
        if (command == "mathcal" && inside == "L")
        {
            Emit(TokenKind.Symbol, @"\mathcal{L}", start);
        }
        else if (inside is [var first, ..] && char.IsAsciiLetter(first) && inside.All(NameParts.CanBeInName))
        {
            Emit(TokenKind.Word, inside, start, isWhole: true);
        }
        else if (tokens is [.., { Text: "^" or "_" }])
        {
            position = open;
        }
        else
        {
            unseenBraces.Add(position - 1);
            position = open + 1;
        }
    }

    private string Braced(int command)
    {
        TakeWhile(char.IsWhiteSpace);
        int start = position,
            depth = 0;
        if (At(position) != '{')
            throw new SyntaxException("This command needs an argument in braces.", text, command);
        do
        {
            if (position == text.Length)
                throw new SyntaxException("This { is never closed.", text, start);
            depth += text[position++] switch
            {
                '{' => 1,
                '}' => -1,
                _ => 0,
            };
        } while (depth > 0);
        return text[(start + 1)..(position - 1)];
    }
}
