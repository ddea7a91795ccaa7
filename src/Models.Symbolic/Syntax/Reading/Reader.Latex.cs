namespace BirthModels.Symbolic;

/// <summary>What LaTeX sets in two dimensions: fractions, sums, integrals, derivatives and cases.</summary>
internal sealed partial class Reader
{
    /// <summary>Stands in for the dx that ends an integral, once the x is known.</summary>
    private const string EndOfIntegrand = "d";

    /// <summary>The indices of the sums read so far, to explain one that is used after its sum has ended.</summary>
    private readonly HashSet<string> indicesOfSums = [];

    private Expr? Construct()
    {
        Token command = Next;
        switch (command.Text)
        {
            case @"\lfloor" or @"\lceil" or @"\lvert":
                return Call(
                    command.Text switch
                    {
                        @"\lfloor" => "floor",
                        @"\lceil" => "ceil",
                        _ => "abs",
                    },
                    Enclosed(Value)
                );
            case @"\begin{cases}":
                return Enclosed(Cases);
            case @"\left.":
                return Evaluated();
            case "|"
            or @"\frac"
            or @"\binom"
            or @"\sqrt"
            or @"\bar"
            or @"\sum"
            or @"\prod"
            or @"\int"
            or @"\mathcal{L}"
            or @"\lim":
                index++;
                break;
            default:
                return null;
        }
        return command.Text switch
        {
            "|" => Absolute(),
            @"\frac" => (Expr?)Derivative() ?? new Expr.Binary(Operator.Divide, Argument(), Argument()),
            @"\binom" => Call("binom", Argument(), Argument()),
            @"\sqrt" => Next.Text == "[" ? throw Error("Write this root as a power.") : Call("sqrt", Argument()),
            // A bar over a sum is the old way to write a bracket.
            @"\bar" => Argument() is Expr.Binary { Operator: Operator.Add or Operator.Subtract } sum
                ? lastBracketed = sum
                : throw Error("A bar is read over one letter, as a name, or over a sum, as a bracket.", command),
            @"\int" => Integral(command),
            @"\mathcal{L}" => Transform(),
            @"\lim" => Limit(),
            _ => Series(command),
        };
    }

    /// <summary>A group in braces, or else one character.</summary>
    private Expr Argument() =>
        Nested(() =>
        {
            if (Next.Text == "{")
                return Enclosed(() => Value(Fraction));
            if (notation == Notation.Latex && (Next.Kind == TokenKind.Word || Previous.Text is not ("^" or "_")))
                SplitFirstCharacter(index);
            if (Next.Kind != TokenKind.Word || (At(index + 1).Text == "_" && Previous.Text != "^") || Next.Text == "e")
                return Value(Primary);
            // The marks and brackets that follow belong to what is outside: \sum^n_{k=0}, or x^k(1-x).
            Token word = tokens[index++];
            return new Expr.Name(
                scope.FindName(word.Text)
                    ?? (scope.AllowsAnyName ? word.Text : throw Unknown(word.Text, word, looksCalled: false))
            );
        });

    private Expr Fraction()
    {
        Token start = Next;
        Expr top = Anything();
        return Take(@"\over") ? new Expr.Binary(Operator.Divide, AsValue(top, start), Value())
            : Take(@"\choose") ? Call("binom", AsValue(top, start), Value())
            : top;
    }

    /// <summary>The older way to write a binomial coefficient: {}^nC_r.</summary>
    private Expr.Call Combinations()
    {
        const string Mend = "A raised prefix is read only in {}^{n}C_{r}.";
        index += 3;
        Expr total = Argument();
        Expect("C", Mend);
        Expect("_", Mend);
        return Call("binom", total, Argument());
    }

    private Expr.Call Absolute()
    {
        openBars++;
        Expr inside = Value();
        openBars--;
        Expect("|", "The closing | of the absolute value is needed here.");
        return Call("abs", inside);
    }

    /// <summary>The body of a sum or a derivative is one term: it runs to the next + or − outside brackets.</summary>
    private Expr Term() => Value(() => Signed(Product));

    private (T Low, Expr? High) Limits<T>(Token command, Func<T> readLow, string example)
    {
        Expr? high = Take("^") ? Argument() : null;
        if (!Take("_"))
            throw Error($"This needs its limits, as in {example}.", command);
        T low = readLow();
        return (low, high ?? (Take("^") ? Argument() : null));
    }

    private Expr Series(Token command)
    {
        string example = $"{command.Text}_{{k=0}}^{{n}}",
            function = command.Text == @"\sum" ? "sum" : "product";
        ((List<string> names, Expr low, bool isEndless), Expr? high) = Limits(
            command,
            () => Next.IsBracket ? Enclosed(Start) : throw Needs(),
            example
        );
        high ??= isEndless ? new Expr.Name(Builtins.Infinity) : throw Needs();
        Expr body = Binding(names, Term);
        indicesOfSums.UnionWith(names);
        if (
            function == "product"
            && !ReferenceEquals(body, lastBracketed)
            && Shallow(body) is Expr.Binary { Operator: Operator.Multiply } factors
            && !factors.Right.FreeNames().Overlaps(names)
        )
        {
            throw Error("The last factor could be inside or outside this product. Add brackets.", command);
        }
        return Enumerable
            .Reverse(names)
            .Aggregate(body, (inner, name) => Call(function, new Expr.Name(name), low, high, inner));

        SyntaxException Needs() => Error($"This needs an index and both its limits, as in {example}.", command);

        (List<string>, Expr, bool) Start()
        {
            List<string> indices = [NewName(example)];
            while (Take(","))
                indices.Add(NewName(example));
            bool isFrom = Take(">=");
            return isFrom || Take("=") ? (indices, Value(), isFrom) : throw Needs();
        }
    }

    private Expr.Call Integral(Token command)
    {
        const string Example = @"\int_0^T f(t) dt";
        (Expr low, Expr? high) = Limits(command, Argument, Example);
        int body = index;
        index = FindDifferential() ?? throw Error($"This integral has no dt to end it, as in {Example}.", command);
        int differential = index;
        SplitDifferential();
        index++;
        string name = NewName(Example);
        tokens.RemoveRange(differential + 1, index - differential - 1);
        tokens[differential] = tokens[differential] with { Kind = TokenKind.Symbol, Text = EndOfIntegrand };
        index = body;
        Expr integrand = body == differential ? new Expr.Number(1) : Binding([name], Value);
        Expect(EndOfIntegrand, "The integral's dt is needed here.");
        return Call(
            "integral",
            new Expr.Name(name),
            low,
            high ?? throw Error($"This needs both its limits, as in {Example}.", command),
            integrand
        );
    }

    private int? FindDifferential()
    {
        for (
            int place = index, inner = 0;
            At(place) is { Kind: not TokenKind.End, Closes: false } token;
            place = CloseOf(place) + 1
        )
        {
            inner += token.Text == @"\int" ? 1 : 0;
            if (IsDifferential(place) && inner-- == 0)
                return place;
        }
        return null;
    }

    private bool IsDifferential(int place) =>
        At(place) is { Kind: TokenKind.Word, Text: ['d', .. var rest] } word
        && (
            rest.Length == 0
                ? word.IsWhole || !scope.Has("d")
                : NameParts.IsSymbol(NameParts.Of(rest).Stem) && !scope.Has(word.Text)
        );

    private void SplitDifferential()
    {
        if (Next.Text.Length == 1)
            return;
        tokens.Insert(index + 1, new(TokenKind.Word, Next.Text[1..], Next.Position + 1));
        tokens[index] = Next with { Text = "d" };
    }

    private Expr.Call? Derivative()
    {
        if (
            Next.Text != "{"
            || At(index + 1).Text != "d"
            || !IsDifferential(index + 1)
            || At(index + 2).Text is not ("}" or "^")
            || !IsDifferential(CloseOf(index) + 2)
        )
        {
            return null;
        }
        const string Example = @"\frac{d^2}{dt^2}";
        Expr order = Enclosed(() => Take("d") ? Order() : throw Stray());
        Token start = Next;
        (string name, Expr orderBelow) =
            Next.Text != "{"
                ? throw Error($"A derivative is written {Example}.")
                : Enclosed(() =>
                {
                    SplitDifferential();
                    index++;
                    return (NewName(Example), Order());
                });
        if (Shallow(order) != Shallow(orderBelow))
            throw Error("The orders above and below the line differ.", start);
        if (!scope.Has(name) && !scope.AllowsAnyName)
            throw Unknown(name, start, looksCalled: false);
        return Call("diff", new Expr.Name(name), order, Term());

        Expr Order() => Take("^") ? Argument() : new Expr.Number(1);
    }

    /// <summary>\left. body \right|_{x = value}, whose name comes after the body that uses it.</summary>
    private Expr.Call Evaluated()
    {
        const string Example = @"\left. f(x) \right|_{x=0}";
        int start = index;
        if (At(CloseOf(start) + 1).Text != "_" || At(CloseOf(start) + 2).Text != "{")
            throw Error($"An invisible bracket is read only as in {Example}.");
        index = CloseOf(start) + 2;
        (string name, Expr value) = Assignment("=", Example);
        int after = tokens.Count - index;
        index = start;
        Expr body = Binding([name], () => Enclosed(Value));
        index = tokens.Count - after;
        return Call("at", new Expr.Name(name), value, body);
    }

    private Expr.Call Limit()
    {
        const string Example = @"\lim_{x \to 0}";
        Expect("_", $"A limit is written {Example}.");
        (string name, Expr value) = Assignment(@"\to", Example);
        return Call("at", new Expr.Name(name), value, Binding([name], Term));
    }

    private Expr.Call Transform()
    {
        const string Example = @"\mathcal{L}_{t \to s}[f(t)]";
        bool isInverse = Take("^");
        if (
            (isInverse && Argument() is not Expr.Negation { Operand: Expr.Number { Digits.IsOne: true, Exponent: 0 } })
            || !Take("_")
        )
        {
            throw Error($@"A transform is written {Example}, and its inverse \mathcal{{L}}^{{-1}}_{{s \to t}}[F(s)].");
        }

        (string name, Expr value) = Assignment(@"\to", Example);
        Expr body = Binding([name], () =>
            Next.IsBracket ? Enclosed(Value) : throw Error($"A bracket is needed here, as in {Example}.")
        );
        return Call(isInverse ? "inverse_laplace" : "laplace", new Expr.Name(name), value, body);
    }

    private (string Name, Expr Value) Assignment(string sign, string example) =>
        Next.Text != "{"
            ? throw Error($"This is written as in {example}.")
            : Enclosed(() =>
            {
                string name = NewName(example);
                Expect(sign, $"This is written as in {example}.");
                return (name, Value());
            });

    private Expr.Call Cases()
    {
        List<Expr> pieces = [];
        do
        {
            if (Next.Closes && pieces.Count > 0)
                break;
            if (pieces.Count % 2 == 1)
                throw Error("No case can follow 'otherwise'.");
            Expr value = Value();
            SkipSeparators();
            if (pieces.Count == 0 || !TakeOtherwise())
            {
                Expr condition = Condition();
                for (SkipSeparators(); !Next.Closes && Next.Text != @"\\"; SkipSeparators())
                    condition = new Expr.Logical(Connective.And, condition, Condition());
                pieces.Add(condition);
            }
            pieces.Add(value);
            SkipSeparators();
        } while (Take(@"\\"));
        return Pieces(pieces);
    }

    private bool TakeOtherwise() => Take("otherwise") || Take("else") || Take("elsewhere");

    /// <summary>
    /// Skips what stands between a value and its condition, and tells whether a word such as "for" was there.
    /// </summary>
    private bool SkipSeparators()
    {
        bool hasWord = false;
        while (
            Next.Text is "," or ";" or ":" or "." or "..." or "&" or "for" or "when" or "and"
            || (Next.Text == "if" && !IsCallOfIf())
        )
        {
            hasWord |= tokens[index++].Kind == TokenKind.Word;
        }

        return hasWord;
    }
}
