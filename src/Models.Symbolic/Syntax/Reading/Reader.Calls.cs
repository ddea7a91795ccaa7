namespace BirthModels.Symbolic;

/// <summary>Calls of functions, and the model's quantities as papers write them: P[X = i], E(X), μ₂.</summary>
internal sealed partial class Reader
{
    private Builtin? FindFunction(string typed) =>
        scope.FindFunction(typed)
        ?? (
            scope.Has(typed)
                ? null
                : typed switch
                {
                    "ln" => scope.FindFunction("log"),
                    "factorial" => scope.FindFunction("fact"),
                    "binomial" or "choose" => scope.FindFunction("binom"),
                    "ceiling" => scope.FindFunction("ceil"),
                    "Pr" or "Prob" => scope.FindFunction("P"),
                    _ => null,
                }
        );

    /// <summary>Braces around a function's name, as in {\rm exp}(x) or {P_i}(T), do not part it from its bracket.</summary>
    private void UnbraceFunction()
    {
        if (notation != Notation.Latex || Next.Text != "{" || At(index + 1) is not { Kind: TokenKind.Word } word)
            return;
        Marks marks = MarksAfter(index + 1);
        bool isFunction =
            scope.FindName(word.Text + marks.Spelt) is null
            && (
                (FindFunction(word.Text + marks.Spelt) ?? FindFunction(word.Text + marks.Unsubscripted)) is not null
                || IsOfRandomVariable(word.Text, marks.End + 1)
            );
        if (!isFunction || At(marks.End).Text != "}")
            return;
        tokens.RemoveAt(marks.End);
        tokens[index + 1] = word with { Before = Next.Before };
        tokens.RemoveAt(index);
    }

    /// <summary>Tells if(c, a, b) from the word in "x if (a + b) &lt; T".</summary>
    private bool IsCallOfIf() =>
        At(index + 1).IsBracket
        && tokens[(index + 1)..CloseOf(index + 1)].Exists(token => token.Text == ",")
        && At(CloseOf(index + 1) + 1).Relation is null or Relation.Equal;

    /// <summary>A call. Subscripts are its first arguments, as in H_r(T).</summary>
    private Expr Applied(Builtin function, Token word, Marks marks) =>
        Nested<Expr>(() =>
        {
            List<Expr> arguments = [];
            int after = tokens.Count - marks.End;
            if (marks.Subscript > 0)
            {
                if (Builtins.Find(function.Name) is { IsOfModel: false })
                    throw Error($"{function.Name} takes no subscript. It is written {function.Usage}.", word);
                index = marks.Subscript;
                if (function.Name == "P")
                    SeparateCounts(function.Least);
                arguments.AddRange(Next.IsBracket ? Enclosed(Values) : [Argument()]);
            }
            // Reading a subscript may divide its words, so the place after the marks is counted from the end.
            index = tokens.Count - after;
            if (marks.Subscript == 0 || arguments.Count < function.Least)
            {
                if (Next.IsBracket)
                {
                    arguments.AddRange(Enclosed(() => Arguments(function)));
                }
                else if (
                    function.Name is "exp" or "log" or "sqrt"
                    && Next.Kind is TokenKind.Word or TokenKind.Number
                    && marks.Subscript == 0
                )
                {
                    arguments.Add(BareArgument());
                }
            }
            if (arguments.Count < function.Least || arguments.Count > function.Most)
            {
                string count =
                    (function.Most > function.Least ? "at least " : "")
                    + (function.Least == 1 ? "1 argument" : $"{function.Least} arguments");
                throw Error($"{function.Name} takes {count}: {function.Usage}.", word);
            }
            if (
                arguments
                    .Index()
                    .Any(argument =>
                        argument.Item.IsCondition()
                        != Builtins.TakesCondition(function.Name, argument.Index, arguments.Count)
                    )
            )
            {
                throw Error(
                    $"A condition and a value are mixed up in this call. It is written {function.Usage}.",
                    word
                );
            }

            if ((function.Binds || function.Name == "diff") && (marks.Subscript > 0 || arguments[0] is not Expr.Name))
                throw Error($"The first argument must be a name: {function.Usage}.", word);
            Expr.Call call = function.Name == "cases" ? Pieces(arguments) : Call(function.Name, [.. arguments]);
            return function.Name == "P" && marks.Subscript > 0 ? InWindow(call) : call;
        });

    /// <summary>Where a cell has several counts, P_{ij} and P_{00} have one character for each.</summary>
    private void SeparateCounts(int counts)
    {
        if (counts == 1 || Next.Text != "{")
            return;
        List<Token> inside = tokens[(index + 1)..CloseOf(index)];
        if (
            inside.Exists(token => token.Kind == TokenKind.Symbol || token.IsWhole)
            || inside.Sum(token => token.Text.Length) != counts
        )
        {
            return;
        }
        for (int place = index + 1; place < index + (2 * counts) - 1; place += 2)
        {
            SplitFirstCharacter(place);
            tokens.Insert(place + 1, new(TokenKind.Symbol, ",", tokens[place].Position));
        }
    }

    /// <summary>A logarithm whose subscript is its base.</summary>
    private Expr ToBase(Builtin log, Token word, Marks marks)
    {
        int after = tokens.Count - marks.End;
        index = marks.Subscript;
        Expr radix = Next.Text == "e" ? Call("exp", new Expr.Number(1)) : Argument();
        Expr natural = Applied(log, word, marks with { Subscript = 0, End = tokens.Count - after });
        return radix is Expr.Call { Function: "exp", Arguments: [Expr.Number { Exponent: 0, Digits.IsOne: true }] }
            ? natural
            : new Expr.Binary(Operator.Divide, natural, Call("log", radix));
    }

    private static Expr.Call Pieces(List<Expr> arguments) =>
        Call(arguments.Count == 3 ? "if" : "cases", [.. arguments]);

    private Expr BareArgument()
    {
        Expr argument = Value(Power);
        return SeesFactor()
            ? throw Error("It is not clear where the function's argument ends. Put it in brackets.")
            : argument;
    }

    private List<Expr> Values()
    {
        List<Expr> values = [Value()];
        while (Take(","))
            values.Add(Value());
        return values;
    }

    private List<Expr> Arguments(Builtin function)
    {
        if (Next.Closes)
            return [];
        string? bound = function.Binds ? NewName(function.Usage) : null;
        List<Expr> arguments = [bound is null ? Anything() : new Expr.Name(bound)];
        if (bound is not null && Next.Text != ",")
            throw Error($"A comma is needed here: {function.Usage}.");
        while (Take(","))
        {
            arguments.Add(
                bound is not null && arguments.Count >= function.Least - 1 ? Binding([bound], Anything) : Anything()
            );
        }

        return arguments;
    }

    /// <summary>P_i(T) is the cell itself, and P_i(τ) the cell for another window. Any other bracket is a factor.</summary>
    private Expr.Call InWindow(Expr.Call cell)
    {
        if (
            Next.Text != "("
            || At(index + 1) is not { Kind: TokenKind.Word, Text: Model.Window or "t" or "tau" } window
            || At(index + 2).Text != ")"
        )
        {
            return cell;
        }

        Expr length = Enclosed(Value);
        return window.Text == Model.Window ? cell : Call("at", new Expr.Name(Model.Window), length, cell);
    }

    private bool IsOfRandomVariable(string word, int bracket) =>
        word is "P" or "Pr" or "Prob" or "E" or "V" or "Var" or "var"
        && scope.FindFunction("P") is not null
        && At(bracket).IsBracket
        && At(bracket + 1).Text == "X";

    private Expr? Quantity(Token word, Marks marks, bool isName)
    {
        if (marks.Spelt.Length == 0 && IsOfRandomVariable(word.Text, marks.End))
        {
            bool isChance = word.Text is "P" or "Pr" or "Prob";
            if (isChance ? scope.Has("X") && At(marks.End + 2).Relation is null : scope.Has(word.Text) && !word.IsWhole)
                return null;
            index = marks.End;
            return Nested(() => Enclosed(() => isChance ? Chance() : Moment(isMean: word.Text == "E")));
        }
        if (
            isName
            || word.Text != "mu"
            || scope.FindFunction("P") is null
            || scope.FindFunction("mu") is not null
            || scope.Has("mu" + marks.Spelt)
        )
        {
            return null;
        }

        bool isRaw = marks.Unsubscripted == "prime";
        if (
            (marks.Unsubscripted.Length > 0 && !isRaw)
            || marks.Spelt[marks.Unsubscripted.Length..].TrimStart('_') is not [>= '1' and <= '9' and var order]
        )
        {
            return null;
        }

        index = marks.End;
        return order == '1' ? new Expr.Name("Mean") : Call(isRaw ? "Raw" : "Central", new Expr.Number(order - '0'));
    }

    /// <summary>X, X(T) or X(T_0, T): the model's count.</summary>
    private void RandomVariable()
    {
        index++;
        if (Next.Text != "(")
            return;
        if (At(CloseOf(index) - 1).Text != Model.Window || At(CloseOf(index) - 2).Text is not ("(" or ","))
            throw Error("The count is read as X, X(T) or X(T_0, T).");
        index = After(index);
    }

    private Expr Moment(bool isMean)
    {
        RandomVariable();
        return !isMean ? new Expr.Name("Variance")
            : Take("^") ? Call("Raw", Argument())
            : new Expr.Name("Mean");
    }

    private Expr Chance()
    {
        Token start = Next;
        RandomVariable();
        Relation relation = Next.Relation ?? throw Error("A relation is needed here, as in P[X = i].");
        index++;
        List<Expr> counts = [Shallow(Value())];
        while (
            relation == Relation.Equal
            && Next.Text == ","
            && At(index + 1) is { Kind: TokenKind.Word, Text: not "X" } other
            && !scope.Has(other.Text)
            && At(index + 2).Text == "="
        )
        {
            index += 3;
            counts.Add(Value());
        }
        if (
            relation is Relation.Equal or Relation.NotEqual
            && scope.FindFunction("P") is { } cell
            && cell.Least != counts.Count
        )
        {
            throw Error($"A cell of this model is written {cell.Usage}.", start);
        }

        Expr.Call tail = Call(
            "AtLeast",
            relation is Relation.Greater or Relation.LessOrEqual ? NextWhole(counts[0]) : counts[0]
        );
        return relation switch
        {
            Relation.Equal => Call("P", [.. counts]),
            Relation.NotEqual => new Expr.Binary(Operator.Subtract, new Expr.Number(1), Call("P", [.. counts])),
            Relation.Greater or Relation.GreaterOrEqual => tail,
            _ => new Expr.Binary(Operator.Subtract, new Expr.Number(1), tail),
        };
    }

    /// <summary>The least whole number above a bound, which need not be whole itself: X > T/h.</summary>
    private static Expr NextWhole(Expr bound) =>
        (
            bound is Expr.Number { Exponent: 0 } or Expr.Call { Function: "floor" or "ceil" }
                ? bound
                : Call("floor", bound)
        ).Shift(1);
}
