namespace BirthModels.Symbolic;

/// <summary>
/// Remembers results together with the questions that they rest on. A result is used again wherever an oracle gives
/// the same answers, so each piece of a formula is computed once, however many regions share it.
/// </summary>
internal sealed class Memo
{
    private readonly Dictionary<object, Node> known = [];

    public T Recall<T>(object key, Oracle oracle, Func<Oracle, T> compute)
        where T : notnull
    {
        if (!known.TryGetValue(key, out Node? root))
            known[key] = root = new();

        // The questions come in their first order, so none is asked that computing afresh would not ask.
        Node? node = root;
        while (node?.Question is { } question)
        {
            oracle.Ring.Budget.Spend(1);
            node = node.After(
                question is Polynomial polynomial ? oracle.Decide(polynomial) : oracle.Assume((Value)question)
            );
        }
        if (node?.Result is T remembered)
        {
            foreach (Proviso proviso in node.Provisos)
                oracle.Note(proviso);
            return remembered;
        }
        Recorder recorder = new(oracle);
        T result = compute(recorder);
        recorder.File(root, result);
        return result;
    }

    /// <summary>A question, with a branch for each answer met so far, or else a result.</summary>
    private sealed class Node
    {
        private Node? yes,
            no,
            unknown;

        public object? Question { get; set; }

        public object? Result { get; set; }

        public Proviso[] Provisos { get; set; } = [];

        public ref Node? After(bool? answer) => ref answer is null ? ref unknown : ref answer.Value ? ref yes : ref no;
    }

    private sealed class Recorder(Oracle outer) : Oracle(outer.Ring, outer.Memo, outer.Level)
    {
        private readonly OrderedDictionary<object, bool?> answers = [];
        private readonly HashSet<Proviso> provisos = [];

        public override bool? Decide(Polynomial polynomial)
        {
            if (!answers.TryGetValue(polynomial, out bool? answer))
                answers[polynomial] = answer = outer.Decide(polynomial);
            return answer;
        }

        public override bool Assume(Value value) => (answers[value] = outer.Assume(value)).Value;

        public override void Note(Proviso proviso)
        {
            if (provisos.Add(proviso))
                outer.Note(proviso);
        }

        /// <summary>A result is filed only at the end of exactly the questions that it rests on.</summary>
        public void File(Node node, object result)
        {
            foreach ((object question, bool? answer) in answers)
            {
                if (node.Result is not null || !(node.Question ??= question).Equals(question))
                    return;
                node = node.After(answer) ??= new();
            }
            if (node.Question is null)
                (node.Result, node.Provisos) = (result, [.. provisos]);
        }
    }
}
