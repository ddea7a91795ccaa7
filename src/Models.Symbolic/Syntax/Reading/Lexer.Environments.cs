namespace BirthModels.Symbolic;

/// <summary>LaTeX's environments, and what the end of a row means in each.</summary>
internal sealed partial class Lexer
{
    private const string OnlyBinomials =
        @"An array in brackets is read only as a binomial coefficient. Write that as \binom{n}{k}, and a sum in one row.";

    private static readonly ImmutableArray<string> KnownEnvironments =
    [
        .. "cases dcases array matrix pmatrix aligned align split equation eqnarray gathered gather multline displaymath".Split(
            ' '
        ),
    ];

    private readonly Stack<Layout> environments = [];

    private enum Layout
    {
        /// <summary>One formula, broken over lines.</summary>
        Rows,
        Cases,

        /// <summary>One value over another in round brackets, as scans give a binomial coefficient.</summary>
        Stack,
    }

    private Layout Setting => environments.TryPeek(out Layout layout) ? layout : Layout.Rows;

    private void EndRow(int start)
    {
        // The optional height, as in \\[2pt].
        int close = text.IndexOf(']', position);
        if (
            At(position) == '['
            && close > position + 3
            && text[(close - 2)..close] is "pt" or "mm" or "ex" or "em" or "cm"
        )
        {
            position = close + 1;
        }

        ReadOnlySpan<char> below = text.AsSpan(position).TrimStart();
        switch (Setting)
        {
            case Layout.Cases:
                Emit(TokenKind.Symbol, @"\\", start);
                break;
            case Layout.Stack when below is ['+' or '-' or '−', ..]:
                throw new SyntaxException(OnlyBinomials, text, start);
            case Layout.Stack when !below.StartsWith(@"\end", StringComparison.Ordinal):
                Emit(TokenKind.Symbol, @"\choose", start);
                break;
            default:
                Widen(Spacing.Row);
                break;
        }
    }

    private void Environment(bool begins, int start)
    {
        string name = Braced(start).TrimEnd('*');
        if (!KnownEnvironments.Contains(name))
        {
            throw new SyntaxException(
                "Only the environments cases, array, aligned, split and their like are read, and not this one.",
                text,
                start
            );
        }
        if (!begins)
        {
            Edge(environments.TryPop(out Layout ended) ? ended : Layout.Rows, @"\end{cases}", "}", start);
            return;
        }
        if (name == "array")
            Braced(start);
        bool followsBrace = name is "array" or "aligned" or "matrix" && tokens is [.., { Text: @"\{" }];
        bool isStack =
            name == "pmatrix"
            || (name is "array" or "matrix" && tokens is [.., { Text: "(" }] or [.., { Text: "(" }, { Text: "{" }]);
        if (followsBrace)
            tokens.RemoveAt(tokens.Count - 1);
        else if (!isStack && name is "array" or "matrix" && tokens is [.., { Opens: true }])
            throw new SyntaxException(OnlyBinomials, text, start);
        environments.Push(
            isStack ? Layout.Stack
            : followsBrace || name is "cases" or "dcases" ? Layout.Cases
            : Layout.Rows
        );
        Edge(Setting, @"\begin{cases}", "{", start);
    }

    private void Edge(Layout layout, string ofCases, string ofStack, int start)
    {
        if (layout == Layout.Rows)
            Widen(Spacing.Gap);
        else
            Emit(TokenKind.Symbol, layout == Layout.Cases ? ofCases : ofStack, start);
    }
}
