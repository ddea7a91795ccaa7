using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>
/// Reads one text by recursive descent. It is written by hand because the scope, which a sum or an integral changes
/// on the way, decides how letters divide into names and whether a bracket is a factor or a list of arguments.
/// This part holds the operators, from the loosest to the tightest.
/// </summary>
internal sealed partial class Reader(string text, Scope scope, Notation notation)
{
    private readonly List<Token> tokens = Lexer.Read(text, notation);
    private Scope scope = scope;
    private int index,
        nesting;

    private Token Next => tokens[index];

    private Token Previous => tokens[Math.Max(0, index - 1)];

    private Token At(int place) => tokens[Math.Min(place, tokens.Count - 1)];

    private bool Take(string spelling)
    {
        bool isThere = Next.Text == spelling;
        index += isThere ? 1 : 0;
        return isThere;
    }

    private void Expect(string spelling, string mend)
    {
        if (!Take(spelling))
            throw Error(mend);
    }

    private SyntaxException Error(string reason, Token? place = null) => new(reason, text, (place ?? Next).Position);

    private T Nested<T>(Func<T> read)
    {
        if (++nesting > SyntaxLimits.Nesting)
            throw Error($"The formula is nested deeper than the limit of {SyntaxLimits.Nesting} levels.");
        T result = read();
        nesting--;
        return result;
    }

    private Expr Binding(IEnumerable<string> names, Func<Expr> read)
    {
        Scope outer = scope;
        scope = scope.WithNames(names);
        Expr body = Nested(read);
        scope = outer;
        return body;
    }

    private Expr Shallow(Expr formula) =>
        formula.Depth() <= SyntaxLimits.Depth
            ? formula
            : throw Error(
                $"The formula chains more than the limit of {SyntaxLimits.Depth} operations. Group its terms in brackets.",
                tokens[0]
            );

    private Expr AsValue(Expr formula, Token start) =>
        formula.IsCondition() ? throw Error("A value is needed here, not a condition or an equation.", start) : formula;

    private Expr AsCondition(Expr formula, Token start) =>
        formula.IsCondition() ? formula : throw Error("A condition is needed here, such as T >= h.", start);

    private Expr Value() => Value(Sum);

    private Expr Value(Func<Expr> read)
    {
        Token start = Next;
        return AsValue(read(), start);
    }

    private Expr Condition()
    {
        Token start = Next;
        return AsCondition(Anything(), start);
    }

    private Expr Anything() => Joined("or", Connective.Or, () => Joined("and", Connective.And, Chain));

    private Expr Joined(string word, Connective connective, Func<Expr> read)
    {
        Token start = Next;
        Expr left = read();
        while (Take(word))
        {
            Token second = Next;
            left = new Expr.Logical(connective, AsCondition(left, start), AsCondition(read(), second));
        }
        return left;
    }

    private Expr Chain()
    {
        Token start = Next;
        List<Expr> terms = [Sum()];
        List<Relation> relations = [];
        while (
            Next.Relation is { } relation
            && !(relation == Relation.Equal && Next.Before >= Spacing.Gap && relations.Count > 0)
        )
        {
            index++;
            relations.Add(relation);
            terms.Add(Value());
        }
        return relations.Count == 0
            ? terms[0]
            : new Expr.Comparison([AsValue(terms[0], start), .. terms.Skip(1)], [.. relations]);
    }

    private Expr Sum()
    {
        Token start = Next;
        Expr left = Signed(Product);
        while (Next.Text is "+" or "-")
        {
            Token sign = tokens[index++];
            // Some typesetters repeat the sign on both sides of a line break.
            if (Next.Before == Spacing.Row && Next.Text == sign.Text && !(sign.Text == "+" && Take("+")))
            {
                throw Error(
                    "The minus stands on both sides of a line break, and could be meant once or twice. Write it once."
                );
            }

            Expr right = Value(() => Signed(Product));
            left = new Expr.Binary(sign.Text == "+" ? Operator.Add : Operator.Subtract, AsValue(left, start), right);
        }
        return left;
    }

    private Expr Signed(Func<Expr> read) =>
        Take("-") ? new Expr.Negation(Nested(() => Value(() => Signed(read))))
        : Take("+") ? Nested(() => Value(() => Signed(read)))
        : read();

    private Expr Product()
    {
        Token start = Next;
        Expr left = Power();
        for (bool divided = false; ;)
        {
            bool isWritten = Next.Text is "*" or "/";
            if (!isWritten && !SeesFactor())
                return left;
            if (!isWritten)
                RequireClearProduct(divided);
            divided = Take("/");
            if (!divided && Take("*") && Next.Before == Spacing.Row)
                Take("*");
            Expr right = Value(() => Signed(Power));
            left = new Expr.Binary(divided ? Operator.Divide : Operator.Multiply, AsValue(left, start), right);
        }
    }

    private bool SeesFactor() =>
        !StartsClause()
        && Next.Kind switch
        {
            TokenKind.Number => true,
            TokenKind.Word => !Next.IsKeyword && (Next.Text != "if" || IsCallOfIf()),
            _ => Next.Opens
                || (Next.Text == "|" && openBars == 0)
                || Next.Text
                    is @"\frac"
                        or @"\binom"
                        or @"\sqrt"
                        or @"\sum"
                        or @"\prod"
                        or @"\int"
                        or @"\bar"
                        or @"\hat"
                        or @"\tilde"
                        or @"\mathcal{L}"
                        or @"\lim",
        };

    /// <summary>
    /// Refuses the products without a sign that readers take in two ways. Nobody does so with 1/(a + b) exp(x).
    /// </summary>
    private void RequireClearProduct(bool followsDivisor)
    {
        bool standsApart =
            !Next.IsTight
            && (Previous.Closes || Previous.Text == "!")
            && Next.Text is "exp" or "e" or "sum" or "product" or "integral" or @"\sum" or @"\prod" or @"\int";
        if (followsDivisor && !standsApart)
            throw Error("This factor could be above or below the division line. Write a/(b*c) or (a/b)*c.");
        bool isBase = At(index + 1).Text is "^" or "!";
        if (Next.Kind == TokenKind.Number && !isBase && Previous.Kind is TokenKind.Number or TokenKind.Word)
        {
            throw Error(
                "An operator is missing before this number. Write * for a product, _ for a subscript or ^ for a power."
            );
        }

        if (
            Next is { Text: "(", IsTight: false }
            && At(index + 1).Kind == TokenKind.Number
            && At(index + 2).Text == ")"
            && At(index + 3).Kind == TokenKind.End
        )
        {
            throw Error("This could be a factor or the equation's number. Leave it out, or write * before it.");
        }
        if (
            Previous.Kind == TokenKind.Number
            && At(index - Math.Min(index, 2)).Text is not ("^" or "_")
            && Next.Text == @"\frac"
            && Enumerable
                .Range(index + 1, 6)
                .Select(At)
                .All(token => token.Kind == TokenKind.Number || token.Text is "{" or "}")
        )
        {
            throw Error(@"This could be a mixed number or a product. Write + or \cdot before the fraction.");
        }
    }

    private Expr Power()
    {
        Token start = Next;
        UnbraceFunction();
        SplitWord();
        bool isNatural =
            Next is { Kind: TokenKind.Word, Text: "e" } && At(index + 1).Text == "^" && scope.FindName("e") is null;
        Expr basis = Factorial();
        if (!Take("^"))
            return basis;
        bool isClosed = Next.Text == "{" && notation == Notation.Latex;
        Expr exponent = Nested(() => Exponent(isNatural));
        if (Next.Text == "^" || (Next.Text == "!" && !isClosed))
            throw Error("It is not clear what this applies to. Add brackets.");
        Expr power = isNatural
            ? Call("exp", exponent)
            : new Expr.Binary(Operator.Power, AsValue(basis, start), exponent);
        return Take("!") ? Call("fact", power) : power;
    }

    private Expr Exponent(bool isNatural)
    {
        if (Next.Text == "{" && (notation == Notation.Latex || Next.Position == Previous.Position))
        {
            if (
                At(index + 1).Text == "("
                && CloseOf(index + 1) + 1 == CloseOf(index)
                && At(CloseOf(index) + 1) is { Text: "(", IsTight: true }
                && Previous.Position > 0
                && At(index - 2).Kind == TokenKind.Word
                && !isNatural
                && CloseOf(index) == index + 4
            )
            {
                throw Error(
                    @"This could be a power or a derivative. Drop its round brackets, or write \frac{d^n}{dz^n}."
                );
            }
            return Argument();
        }
        if (notation == Notation.Latex && Next.Kind != TokenKind.Number && Next.Text is not ("-" or "+" or "(" or "["))
        {
            if (
                Next is { Kind: TokenKind.Word, IsWhole: false, Text.Length: > 1 }
                && (isNatural || scope.Has(Next.Text))
            )
            {
                throw Error("It is not clear where this exponent ends. Put it in braces.");
            }

            return Argument();
        }

        Token start = Next;
        Expr exponent = Value(() => Signed(Power));
        bool isNumber = Previous.Kind == TokenKind.Number,
            isSigned = start.Text is "-" or "+";
        bool isClear =
            start.IsBracket
            || (
                isNatural ? !isSigned && !Next.IsTight
                : isSigned ? isNumber && !Next.IsTight
                : isNumber || !Next.IsTight || Next.IsBracket
            );
        return isClear || !SeesFactor()
            ? exponent
            : throw Error(
                "This factor could be inside or outside the exponent. Put the exponent in brackets, or write * here."
            );
    }

    private Expr Factorial()
    {
        Token start = Next;
        Expr operand = Primary();
        if (!Take("!"))
            return operand;
        return Next.Text == "!"
            ? throw Error("Double factorials are not read. For the factorial of n!, write (n!)!.")
            : Call("fact", AsValue(operand, start));
    }

    private Expr Primary() =>
        Next switch
        {
            { Kind: TokenKind.Number } => Number(tokens[index++]),
            { Kind: TokenKind.Word, IsKeyword: false } => Named(),
            { Text: "{" } when At(index + 1).Text == "}" && At(index + 2).Text == "^" => Nested(Combinations),
            { IsBracket: true } => Nested(Bracketed),
            { Kind: TokenKind.End } => throw Error(
                index == 0 ? "The formula is empty." : "The formula ends where a value is needed."
            ),
            { Text: "..." } => throw Error("Dots are not read inside a formula. Write the terms as a sum."),
            _ => Nested(Construct) ?? throw Error($"A value is needed before '{Next.Text}'."),
        };

    private Expr.Number Number(Token token)
    {
        string[] parts = token.Text.Split('e', 'E');
        string digits = parts[0].Replace(".", "", StringComparison.Ordinal);
        int exponent = 0,
            point = parts[0].IndexOf('.', StringComparison.Ordinal);
        if (
            digits.Length > SyntaxLimits.Digits
            || (
                parts.Length > 1
                && (
                    !int.TryParse(parts[1], CultureInfo.InvariantCulture, out exponent)
                    || Math.Abs((long)exponent) > SyntaxLimits.Digits
                )
            )
        )
        {
            throw Error(
                $"A number has at most {SyntaxLimits.Digits} digits, and a power of ten up to that limit.",
                token
            );
        }
        exponent -= point < 0 ? 0 : digits.Length - point;
        var value = BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        return exponent > 0 ? new(value * BigInteger.Pow(10, exponent)) : new(value, exponent);
    }

    private static Expr.Call Call(string function, params ValueList<Expr> arguments) => new(function, arguments);
}
