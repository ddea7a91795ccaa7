namespace BirthModels.Symbolic;

/// <summary>Names with their marks and subscripts.</summary>
internal sealed partial class Reader
{
    /// <summary>Functions that are not ours. They must never be taken for a name times a bracket.</summary>
    private static readonly ImmutableArray<string> ForeignFunctions =
    [
        "sin",
        "cos",
        "tan",
        "sinh",
        "cosh",
        "tanh",
        "atan",
        "erf",
        "erfc",
        "mod",
        "sign",
        "round",
        "Heaviside",
    ];

    /// <summary>What follows a name's letters.</summary>
    /// <param name="Spelt">The marks as a part of the name: prime1 for '_1.</param>
    /// <param name="Unsubscripted">The same without the subscript, which may be an argument instead.</param>
    /// <param name="Subscript">The place of the subscript's first token, or 0.</param>
    /// <param name="End">The place after the marks.</param>
    private readonly record struct Marks(string Spelt, string Unsubscripted, int Subscript, int End);

    private Marks MarksAfter(int word)
    {
        string accent = "",
            primes = "",
            star = "",
            subscripts = "";
        int place = word + 1,
            subscript = 0;
        while (true)
        {
            Token mark = At(place);
            int first = place + (At(place + 1).Text == "{" ? 2 : 1);
            if (mark is { Kind: TokenKind.Symbol, Text: "bar" or "hat" or "tilde" })
            {
                accent += At(place++).Text;
            }
            else if (mark.Text == "'")
            {
                (primes, place) = (primes + "prime", place + 1);
            }
            else if (mark.Text == "^" && At(first).Text is "*" or "'")
            {
                place = After(place + 1);
                primes += string.Concat(tokens[first..place].Where(token => token.Text == "'").Select(_ => "prime"));
                star += string.Concat(
                    tokens[first..place]
                        .Where(token => token.Text is not ("'" or "}"))
                        .Select(token => token.Text == "*" ? "star" : "?")
                );
            }
            else if (
                mark.Text == "_"
                && At(place + 1).Kind != TokenKind.End
                && (subscript == 0 || notation == Notation.Plain)
            )
            {
                subscript = subscript == 0 ? place + 1 : subscript;
                if (notation == Notation.Latex && At(place + 1).Kind == TokenKind.Word)
                    SplitFirstCharacter(place + 1);
                int end = After(place + 1);
                string spelt = string.Concat(tokens[(place + 1)..end].Select(SpeltInSubscript));
                bool joins =
                    spelt is [>= '0' and <= '9', ..]
                    && subscripts.Length == 0
                    && !char.IsAsciiDigit(At(word).Text[^1])
                    && (notation == Notation.Latex || first > place + 1);
                (subscripts, place) = (subscripts + (joins ? "" : "_") + spelt, end);
            }
            else
            {
                return new(accent + primes + star + subscripts, accent + primes + star, subscript, place);
            }
        }
    }

    private static string SpeltInSubscript(Token token) =>
        token.Text switch
        {
            "{" or "}" or ")" => "",
            "," or "(" => "_",
            "-" => "minus",
            "+" => "plus",
            _ => token.Text,
        };

    /// <summary>LaTeX takes one character for an argument without braces: \frac12, or r^kq.</summary>
    private void SplitFirstCharacter(int place)
    {
        if (
            At(place) is not { Kind: TokenKind.Word or TokenKind.Number, IsWhole: false, Text.Length: > 1 } token
            || (token.Kind == TokenKind.Number && !token.Text.All(char.IsAsciiDigit))
        )
        {
            return;
        }
        tokens[place] = token with { Text = token.Text[..1] };
        tokens.InsertRange(
            place + 1,
            Lexer
                .Read(token.Text[1..], notation)
                .SkipLast(1)
                .Select(rest => rest with { Position = token.Position + 1 + rest.Position })
        );
    }

    /// <summary>Turns \bar{h} into h with a mark, as h̄ is. False if the accent covers more than a name.</summary>
    private bool MoveAccent()
    {
        if (Next.Text is not (@"\bar" or @"\hat" or @"\tilde"))
            return false;
        SplitFirstCharacter(index + 1);
        bool isBraced = At(index + 1).Text == "{";
        int word = index + (isBraced ? 2 : 1),
            close = CloseOf(index + 1);
        if (
            At(word).Kind != TokenKind.Word
            || (isBraced && (MarksAfter(word).End != CloseOf(index + 1) || At(close).Kind == TokenKind.End))
        )
        {
            return false;
        }

        Token accent = Next,
            name = tokens[word];
        if (isBraced)
            tokens.RemoveAt(CloseOf(index + 1));
        tokens[word] = accent with { Text = accent.Text[1..], Before = Spacing.None };
        tokens.RemoveRange(index + 1, word - index - 1);
        tokens[index] = name with { Position = accent.Position, Before = accent.Before, IsWhole = true };
        return true;
    }

    /// <summary>A name that is being introduced, by a definition, a sum or a range.</summary>
    private string NewName(string example)
    {
        MoveAccent();
        Token word = Next;
        if (word.Kind != TokenKind.Word || word.IsKeyword)
            throw Error($"A name is needed here, as in {example}.");
        Marks marks = MarksAfter(index);
        index = marks.End;
        string name = Checked(word.Text + marks.Spelt, word);
        if (name is "e" or Builtins.Infinity || Builtins.ModelNames.Contains(name) || Builtins.Find(name) is not null)
            throw Error($"'{name}' already has a meaning. Choose another name.", word);
        return scope.FindName(name) ?? name;
    }

    private string Checked(string name, Token place) =>
        name.Length <= SyntaxLimits.NameLength && name.All(NameParts.CanBeInName)
            ? name
            : throw Error(
                $"A name is made of up to {SyntaxLimits.NameLength} letters and digits, with simple subscripts.",
                place
            );

    private IEnumerable<string> Known() => scope.Names.Concat(scope.Functions.Select(function => function.Name));

    private Expr Named()
    {
        Token word = Next;
        Marks marks = MarksAfter(index);
        string spelt = word.Text + marks.Spelt;
        string? name = scope.FindName(spelt);
        if (Quantity(word, marks, name is not null) is { } quantity)
            return quantity;
        if (FindFunction(spelt) is { } function && (name is null || At(marks.End).IsBracket))
            return Applied(function, word, marks with { Subscript = 0 });
        if (name is null && marks.Subscript > 0 && FindFunction(word.Text + marks.Unsubscripted) is { } indexed)
            return indexed.Name == "log" ? ToBase(indexed, word, marks) : Applied(indexed, word, marks);
        index = marks.End;
        if (name is null && spelt == "e")
            return Call("exp", new Expr.Number(1));
        bool looksCalled = Next is { Text: "(", IsTight: true };
        if (
            name is null
            && (
                !scope.AllowsAnyName
                || (looksCalled && !NameParts.IsSymbol(NameParts.Of(spelt).Stem))
                || ForeignFunctions.Contains(spelt)
            )
        )
        {
            throw Unknown(Checked(spelt, word), word, looksCalled);
        }

        if (
            looksCalled
            && At(index + 1).Kind is TokenKind.Word
            && At(index + 2).Text is ")" or ","
            && (scope.AllowsAnyName || At(index + 2).Text == "," || Builtins.ModelNames.Contains(spelt))
        )
        {
            throw Error($"'{spelt}' is not a function. Write * for a product.", word);
        }
        if (name is null && scope.Names.Count >= SyntaxLimits.Definitions)
            throw Error($"The formula has more names than the limit of {SyntaxLimits.Definitions}.", word);
        if (name is null)
            scope = scope.WithNames(Checked(spelt, word));
        return new Expr.Name(name ?? spelt);
    }

    private SyntaxException Unknown(string name, Token place, bool looksCalled)
    {
        if (scope.AllowsAnyName || ForeignFunctions.Contains(name))
        {
            return Error(
                $"There is no function '{name}'.{Names.Suggestion(name, Known().Where(known => known.Length > 2))} For "
                    + "a product, write *.",
                place
            );
        }

        if (indicesOfSums.Contains(name))
        {
            return Error(
                $"'{name}' has no meaning here: the body of a sum ends at the next + or -. "
                    + "Put the body in brackets.",
                place
            );
        }

        string suggestion =
            name.Length == 1
                ? Known().FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } other
                    ? $" Did you mean '{other}'?"
                    : ""
                : Names.Suggestion(name, Known());
        string mend = looksCalled
            ? $"Define it, as in --let '{name}(x) = ...'."
            : $"The names here are {string.Join(", ", scope.Names.Where(known => known != Builtins.Infinity))}. "
                + "Define a new one with --let, range it with --for, or declare it with --var.";
        return Error($"There is no {(looksCalled ? "function" : "name")} '{name}'.{suggestion} {mend}", place);
    }
}
