namespace BirthModels.Symbolic;

/// <summary>Takes out the tokens that belong to the page, and not to the formula.</summary>
internal sealed partial class Lexer
{
    /// <summary>
    /// Equation editors put braces just inside every bracket, as in Q\left( {r, x} \right). They change nothing,
    /// unless they hold an \over or a \choose.
    /// </summary>
    private void DropLinings()
    {
        Stack<int> open = [];
        HashSet<int> needed = [],
            linings = [];
        for (int place = 0; place < tokens.Count; place++)
        {
            if (tokens[place].Opens)
            {
                open.Push(place);
            }
            else if (tokens[place].Text is @"\over" or @"\choose" && open.Count > 0)
            {
                needed.Add(open.Peek());
            }
            else if (
                tokens[place].Closes
                && open.TryPop(out int first)
                && (tokens[first].Text, tokens[place].Text) is ("{", "}")
                && first > 0
                && place + 1 < tokens.Count
                && tokens[first - 1].Text is "(" or "[" or @"\{"
                && tokens[place + 1].Text == tokens[first - 1].Closer
                && !needed.Contains(first)
            )
            {
                linings.UnionWith([first, place]);
            }
        }
        Token[] kept = [.. tokens.Where((_, place) => !linings.Contains(place))];
        tokens.Clear();
        tokens.AddRange(kept);
    }

    /// <summary>Drops what belongs to the page: equation numbers, and the punctuation of the sentence around.</summary>
    private void DropLabelsAndStops()
    {
        var kept = new List<Token>(tokens.Count);
        for (int i = 0; i < tokens.Count; i++)
        {
            int end =
                i
                + (
                    i + 2 < tokens.Count && tokens[i + 2] is { Kind: TokenKind.Word, Text.Length: 1, IsTight: true }
                        ? 4
                        : 3
                );
            bool isLabel =
                end <= tokens.Count
                && EndsRow(end)
                && i > 0
                && (tokens[i].Before >= Spacing.Gap || tokens[i - 1].Text is "." or ";" or "," || FollowsLeader())
                && tokens[i].Text == "("
                && tokens[i + 1].Kind == TokenKind.Number
                && tokens[end - 1].Text == ")";
            if (isLabel)
            {
                if (FollowsLeader())
                    kept.RemoveAt(kept.Count - 1);
                i = end - 1;
            }
            else if (
                tokens[i].Text != "."
                || !(EndsRow(i + 1) || tokens[i + 1] is { Before: Spacing.Gap } or { Text: "(", IsTight: false })
            )
            {
                kept.Add(tokens[i]);
            }
        }
        while (kept is [.., { Text: "," or ";" or "." }])
            kept.RemoveAt(kept.Count - 1);
        tokens.Clear();
        tokens.AddRange(kept);

        // Dots that lead the eye to the number, and not those of a range: 1, 2, ...
        bool FollowsLeader() =>
            kept is [.., var last, { Text: "..." } dots]
            && (last.Closes || (dots.Before >= Spacing.Gap && last.Text != ","));

        bool EndsRow(int index) => index == tokens.Count || tokens[index].Before == Spacing.Row;
    }

    /// <summary>A range or a condition may stand in brackets after a wide space: \quad (i = 1, 2, 3).</summary>
    private void DropBracketsOfClause()
    {
        int open = tokens.FindLastIndex(token => token is { Text: "(", Before: >= Spacing.Gap }),
            depth = 0;
        if (open < 1)
            return;
        bool holdsRelation = false;
        for (int place = open; place < tokens.Count - 1; place++)
        {
            depth +=
                tokens[place].Opens ? 1
                : tokens[place].Closes ? -1
                : 0;
            if (depth == 0)
                return;
            holdsRelation |= depth == 1 && tokens[place].Relation is not null;
        }
        if (!holdsRelation || depth != 1 || tokens[^1].Text != ")" || tokens[open + 1].Text == "X")
            return;
        tokens[open + 1] = tokens[open + 1] with { Before = tokens[open].Before };
        tokens.RemoveAt(tokens.Count - 1);
        tokens.RemoveAt(open);
    }
}
