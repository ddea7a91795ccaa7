namespace BirthModels.Symbolic;

/// <summary>The division of a run of letters, such as mT, into names.</summary>
internal sealed partial class Reader
{
    /// <summary>The names that stand by themselves somewhere in the text, once they have been needed.</summary>
    private HashSet<string>? loneNames;

    /// <summary>Divides the next word into the names that it is made of, unless it is a name itself.</summary>
    private void SplitWord()
    {
        MoveAccent();
        if (Next is not { Kind: TokenKind.Word, IsKeyword: false, Text.Length: > 1 } word || JoinUnderscored())
            return;
        Marks marks = MarksAfter(index);
        if (
            CanEnd(word.Text)
            || NameParts.IsSymbol(word.Text)
            || ForeignFunctions.Contains(word.Text)
            || (word.Text.Length > 2 && Known().Contains(word.Text, StringComparer.OrdinalIgnoreCase))
            || (scope.AllowsAnyName && word.IsWhole)
        )
        {
            return;
        }
        List<ImmutableList<string>> readings = Divisions(word.Text, piece => scope.FindName(piece) is not null, CanEnd);
        if (readings.Count == 0 && scope.AllowsAnyName)
            readings = DivisionsInOpenScope(word.Text, marks, CanEnd);
        if (readings is [var one, var other, ..])
        {
            throw Error(
                $"'{word.Text}' could be {string.Join('*', one)} or {string.Join('*', other)}. Write * between the names."
            );
        }

        if (readings is not [var pieces] || pieces.Distinct().Count() < pieces.Count - (marks.Spelt.Length > 0 ? 1 : 0))
            return;
        tokens.RemoveAt(index);
        tokens.InsertRange(
            index,
            pieces.Select(
                (piece, i) =>
                    new Token(
                        TokenKind.Word,
                        piece,
                        word.Position + pieces.Take(i).Sum(earlier => earlier.Length),
                        i == 0 ? word.Before : Spacing.None
                    )
            )
        );

        bool CanEnd(string piece) =>
            scope.FindName(piece + marks.Spelt) is not null
            || (piece == "e" && At(marks.End).Text == "^")
            || (
                At(marks.End).IsBracket
                && (FindFunction(piece + marks.Spelt) is not null || IsOfRandomVariable(piece, marks.End))
            )
            || (marks.Subscript > 0 && FindFunction(piece + marks.Unsubscripted) is not null)
            || (piece.Length == word.Text.Length && FindFunction(piece + marks.Spelt) is not null);
    }

    /// <summary>Takes a declared name such as rate_1a whole, though the lexer has cut it up.</summary>
    private bool JoinUnderscored()
    {
        int length = 0;
        while (Next.Position + length < text.Length && NameParts.CanBeInName(text[Next.Position + length]))
            length++;
        string name = text.Substring(Next.Position, length);
        if (length <= Next.Text.Length || !name.Contains('_') || !Known().Contains(name))
            return false;
        while (At(index + 1) is { Kind: not TokenKind.End } part && part.Position < Next.Position + length)
            tokens.RemoveAt(index + 1);
        tokens[index] = Next with { Text = name };
        return true;
    }

    /// <summary>
    /// Where any name is allowed, a word is a name, unless it is made of names that the text also has by themselves,
    /// or of s and one letter: in exp(-sh), sh as a name would silently lose the delay.
    /// </summary>
    private List<ImmutableList<string>> DivisionsInOpenScope(string word, Marks marks, Func<string, bool> canEnd)
    {
        if (IsSimple(word))
            return [];
        HashSet<string> seen = loneNames ??= [
            .. scope.Names,
            .. tokens.Select(token => token.Text).Distinct().Where(IsSimple),
        ];
        List<ImmutableList<string>> readings = Divisions(word, seen.Contains, piece =>
            canEnd(piece) || seen.Contains(piece)
        );
        return readings.Count > 0 ? readings
            : word is ['s', .. var after] && IsSimple(after)
                ?
                [
                    ["s", after],
                ]
            : word is [.. var before, 's'] && IsSimple(before) && marks.Spelt.Length == 0
                ?
                [
                    [before, "s"],
                ]
            : [];

        static bool IsSimple(string name) => NameParts.IsSymbol(NameParts.Of(name).Stem);
    }

    /// <summary>Up to two of the ways to divide a word into the fewest pieces.</summary>
    private static List<ImmutableList<string>> Divisions(
        string word,
        Func<string, bool> isName,
        Func<string, bool> canEnd
    )
    {
        var best = new List<ImmutableList<string>>[word.Length];
        for (int start = word.Length - 1; start >= 0; start--)
        {
            List<ImmutableList<string>> ways = canEnd(word[start..])
                ?
                [
                    [word[start..]],
                ]
                : [];
            for (int end = start + 1; end < word.Length; end++)
            {
                if (best[end].Count > 0 && word[start..end] is var piece && isName(piece))
                    ways.AddRange(best[end].Select(rest => rest.Insert(0, piece)));
            }
            best[start] = [.. ways.Where(way => way.Count == ways.Min(shortest => shortest.Count)).Take(2)];
        }
        return best[0];
    }
}
