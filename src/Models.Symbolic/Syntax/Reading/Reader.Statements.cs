using System.Numerics;

namespace BirthModels.Symbolic;

/// <summary>A claim with what a paper prints after it: "P_r = …, r = 1, 2, …, n − 1; T > h".</summary>
internal sealed record Statement(Expr Claim, ValueList<IndexRange> Ranges, Expr? Condition);

/// <summary>Whole texts: formulas, claims, definitions and ranges.</summary>
internal sealed partial class Reader
{
    public Expr WholeFormula() => Finished(Shallow(Value(Fraction)));

    public ValueList<Expr> WholeList() => Finished<ValueList<Expr>>([.. Values().Select(Shallow)]);

    public Expr WholeCondition()
    {
        // Only in a claim can i!=0 mean a factorial.
        int mark = tokens.FindIndex(token => token.Text == "!");
        for (; mark >= 0; mark = tokens.FindIndex(mark + 1, token => token.Text == "!"))
        {
            if (At(mark + 1) is not { Text: "=", IsTight: true })
                continue;
            tokens[mark] = tokens[mark] with { Text = "!=" };
            tokens.RemoveAt(mark + 1);
        }
        Expr condition = Condition();
        while (Take(",") || Take(";"))
            condition = new Expr.Logical(Connective.And, condition, Condition());
        return Finished(Shallow(condition));
    }

    public string FirstName() => NewName("i = 1..n-1");

    public string WholeName() => Finished(NewName("--var t"));

    public IndexRange WholeRange() => Finished(Range());

    /// <summary>The indices that a claim ranges after its last term.</summary>
    public List<string> RangedNames()
    {
        List<string> names = [];
        for (int place = 1 + CloseOf(0); place < tokens.Count; place = CloseOf(place) + 1)
        {
            if (
                (At(place).Before >= Spacing.Gap || At(place - 1).Text is "," or ";" or "for" or "and")
                && StartsRange(place)
            )
            {
                names.Add(At(place).Text);
            }
        }
        return names;
    }

    public Statement WholeStatement()
    {
        scope = scope.WithNames(RangedNames());
        Expr left = Value();
        if (Next.Relation != Relation.Equal)
        {
            throw Next.Kind == TokenKind.End || Next.Relation is not null
                ? Error("A claim is an equation, LEFT = RIGHT. Give a condition with --when.")
                : Stray();
        }
        (List<Expr> sides, List<IndexRange> ranges, Expr? condition) = RightSides();
        Expr claim = new Expr.Comparison([left, .. sides], [.. sides.Select(_ => Relation.Equal)]);
        return Finished(new Statement(Shallow(claim), [.. ranges], condition is null ? null : Shallow(condition)));
    }

    /// <summary>A definition's name and parameters, with a placeholder for its body.</summary>
    public Definition Heading() => Heading([]);

    public Definition WholeDefinition()
    {
        Dictionary<string, Expr> shifts = [];
        Definition heading = Heading(shifts);
        Token start = Next;
        scope = scope.WithNames(heading.Parameters);
        (List<Expr> sides, List<IndexRange> ranges, Expr? condition) = RightSides();
        if (sides.Count > 1 || ranges.Count > 0)
            throw Error("A definition has one right side, and ranges no index.", start);
        Expr body = Shallow(condition is null ? sides[0] : Call("cases", condition, sides[0]));
        return Finished(heading with { Body = shifts.Count == 0 ? body : body.Substitute(shifts) });
    }

    private T Finished<T>(T result) => Next.Kind == TokenKind.End ? result : throw Stray();

    private Definition Heading(Dictionary<string, Expr> shifts)
    {
        const string Example = "n = floor(T/h) + 1, or Q(r, x) = ...";
        MoveAccent();
        Token word = Next;
        List<string> parameters = [];
        string name;
        if (word.Kind == TokenKind.Word && MarksAfter(index) is var marks && SubscriptsAreParameters(marks))
        {
            (name, index) = (Checked(word.Text + marks.Unsubscripted, word), marks.Subscript);
            parameters.AddRange(Next.Text == "{" ? Enclosed(Parameters) : [tokens[index++].Text]);
            index = marks.End;
        }
        else
        {
            name = NewName(Example);
        }

        if (Next.IsBracket)
            parameters.AddRange(Enclosed(Parameters));
        if (Builtins.Find(name) is not null || parameters.Distinct().Count() < parameters.Count)
            throw Error("A definition needs a name of its own, and a different name for each argument.", word);
        return Next.Text == "="
            ? new(name, [.. parameters], new Expr.Number(0))
            : throw Error($"A definition is written {Example}");

        // Papers also define φ(r − 1) or H_{r+1}.
        List<string> Parameters()
        {
            List<string> names = [];
            do
            {
                names.Add(NewName(Example));
                if (
                    Next.Text is "+" or "-"
                    && At(index + 1).Kind == TokenKind.Number
                    && Number(At(index + 1)) is { Exponent: 0 } shift
                )
                {
                    shifts[names[^1]] = new Expr.Name(names[^1]).Shift(Next.Text == "+" ? -shift.Digits : shift.Digits);
                    index += 2;
                }
            } while (Take(","));
            return names;
        }
    }

    /// <summary>In H_r(T) the r is an argument; in φ_1(r) and h_{min} the subscript is a part of the name.</summary>
    private bool SubscriptsAreParameters(Marks marks) =>
        notation == Notation.Latex
        && marks.Subscript > 0
        && (At(marks.End).IsBracket || scope.FindName(Next.Text + marks.Unsubscripted) is null)
        && At(marks.Subscript + (At(marks.Subscript).Text == "{" ? 1 : 0)) is { Kind: TokenKind.Word } first
        && NameParts.IsSymbol(first.Text);

    /// <summary>
    /// Everything from the first equals sign. Several right sides with a condition each are the pieces of one formula;
    /// a condition after the last alone narrows the whole claim.
    /// </summary>
    private (List<Expr> Sides, List<IndexRange> Ranges, Expr? Condition) RightSides()
    {
        List<Expr> sides = [],
            pieces = [];
        List<IndexRange> ranges = [];
        while (Take("="))
        {
            Token start = Next;
            Expr value = Value();
            if (Next.Relation is not (null or Relation.Equal))
                throw Error("A claim is an equation, LEFT = RIGHT. Give a condition with --when.");
            if (pieces.Count % 2 == 1)
                throw Error("No piece can follow 'otherwise'.", start);
            if (Clauses(ranges) is { } condition)
            {
                pieces.AddRange(condition, value);
            }
            else if (pieces.Count > 0)
            {
                pieces.Add(
                    TakeOtherwise()
                        ? value
                        : throw Error("This piece has no condition, though the one before it has.", start)
                );
            }
            else
            {
                sides.Add(value);
            }
        }
        return pieces switch
        {
            [] => (sides, ranges, null),
            [var condition, var value] => ([.. sides, value], ranges, condition),
            _ => ([.. sides, Pieces(pieces)], ranges, null),
        };
    }

    private Expr? Clauses(List<IndexRange> ranges)
    {
        Expr? all = null;
        while (true)
        {
            int before = index;
            if (SeesCommaInNumber())
                throw Stray();
            bool isAnnounced = SkipSeparators();
            if (Next.Text == "where")
                throw Error("Give what follows 'where' as a definition, with --let.");
            if (
                Next.Kind == TokenKind.End
                || Next.Text == "="
                || Next.IsKeyword
                || (index == before && !StartsClause())
            )
            {
                return all;
            }

            Token start = Next;
            if (StartsRange(index))
            {
                ranges.Add(Range());
                continue;
            }
            Expr condition = Condition();
            if (!isAnnounced && condition is Expr.Comparison chain && chain.Relations.Contains(Relation.Equal))
            {
                throw Error(
                    "This could be a second claim or a condition. "
                        + "Check one claim at a time, and give a condition with --when.",
                    start
                );
            }

            all = all is null ? condition : new Expr.Logical(Connective.And, all, condition);
        }
    }

    /// <summary>Whether a wide space comes next, and then something that holds a relation and so is no factor.</summary>
    private bool StartsClause()
    {
        if (Next.Before < Spacing.Gap)
            return false;
        bool isApart = false;
        for (
            int place = CloseOf(index) + 1;
            At(place) is { Before: not Spacing.Row, Closes: false } token;
            place = CloseOf(place) + 1
        )
        {
            // A new row with an equals sign is an equation of its own, wherever it is aligned.
            if (token.Relation is { } relation)
                return !isApart || (relation == Relation.Equal && Next.Before == Spacing.Row);
            isApart |= token.Before == Spacing.Gap;
            if (
                token.IsKeyword
                || token.Text is "," or ";" or ":" or "&" or @"\\" or "if"
                || (isApart && StartsRange(place))
            )
            {
                break;
            }
        }
        return false;
    }

    private bool StartsRange(int place)
    {
        if (At(place).Kind != TokenKind.Word || At(place + 1).Text != "=")
            return false;
        int end = place + 2;
        while (At(end) is { Before: < Spacing.Gap, Relation: null, Text: not (".." or "..." or "," or ";") })
            end++;
        bool isNumber = At(place + 2).Kind == TokenKind.Number && end == place + 3;
        return At(end).Text is ".." or "..."
            || (At(end).Text == "," && At(end + 1).Text == "...")
            || (
                isNumber && At(end).Text == "," && At(end + 1).Kind == TokenKind.Number && At(end + 2).Relation is null
            );
    }

    /// <summary>i = 1..n-1, or as in print: i = 1, 2, …, n − 1.</summary>
    private IndexRange Range()
    {
        const string Example = "i = 1..n-1";
        string name = NewName(Example);
        if (!Take("=") && !Take("in"))
            throw Error($"A range is written {Example}.");
        Expr low = Shallow(Value()),
            high = low;
        if (Take(".."))
            return new(name, low, Shallow(Value()));
        while (Next.Text == "," && At(index + 1).Text != "..." && At(index + 2).Relation is null)
        {
            Token item = At(++index);
            Expr following = high.Shift(BigInteger.One);
            high =
                Shallow(Value()) == following
                    ? following
                    : throw Error($"A range goes in steps of 1, as in {Example}.", item);
        }
        index += Next.Text == "," && At(index + 1).Text == "..." ? 1 : 0;
        if (!Take("..."))
            return new(name, low, high);
        for (high = new Expr.Name(Builtins.Infinity); ; high = Shallow(Value()))
        {
            int last = index + (Next.Text == "," ? 1 : 0);
            if (
                At(last) is { Before: >= Spacing.Gap } or { IsKeyword: true } or { Text: ";" or "..." }
                || At(MarksAfter(last).End).Relation is not null
            )
            {
                return new(name, low, high);
            }

            index = last;
        }
    }
}
