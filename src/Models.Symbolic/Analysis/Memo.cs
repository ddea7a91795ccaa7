namespace BirthModels.Symbolic;

/// <summary>
/// Remembers results together with the questions that they rest on. A result is used again wherever an oracle gives
/// the same answers, so each piece of a formula is computed once, however many regions share it.
/// </summary>
internal sealed class Memo
{
    private readonly Dictionary<object, List<Recorder>> known = [];

    public T Recall<T>(object key, Oracle oracle, Func<Oracle, T> compute)
        where T : class
    {
        if (!known.TryGetValue(key, out List<Recorder>? results))
            known[key] = results = [];
        for (int i = results.Count - 1; i >= 0; i--)
        {
            if (results[i].Replays(oracle))
                return (T)results[i].Result!;
        }
        Recorder recorder = new(oracle);
        T result = compute(recorder);
        recorder.Result = result;
        results.Add(recorder);
        return result;
    }

    private sealed class Recorder(Oracle outer) : Oracle(outer.Ring, outer.Memo, outer.Level)
    {
        private readonly OrderedDictionary<object, bool?> answers = [];
        private readonly HashSet<Proviso> provisos = [];

        public object? Result { get; set; }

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

        /// <summary>The questions come in their first order, so none is asked that computing afresh would not ask.</summary>
        public bool Replays(Oracle oracle)
        {
            foreach ((object question, bool? answer) in answers)
            {
                Ring.Budget.Spend(1);
                if (answer != (question is Polynomial polynomial ? oracle.Decide(polynomial) : oracle.Assume((Value)question)))
                    return false;
            }
            foreach (Proviso proviso in provisos)
                oracle.Note(proviso);
            return true;
        }
    }
}
