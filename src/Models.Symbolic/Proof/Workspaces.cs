namespace BirthModels.Symbolic;

/// <summary>
/// Lets provers that run one after another on one thread share the cells and integrals that they derive. Claims share
/// them when they have the same model, unknowns and fixed values.
/// </summary>
internal sealed class Workspaces
{
    private readonly Dictionary<(Model?, ValueList<Unknown>, ValueList<(string, ValueList<Expr>)>), Workspace> known =
    [];

    public Budget Budget { get; } = new();

    public Workspace For(Vocabulary words)
    {
        (Model?, ValueList<Unknown>, ValueList<(string, ValueList<Expr>)>) key = (
            words.Model,
            words.Unknowns,
            [
                .. words
                    .Fixed.OrderBy(entry => entry.Key, StringComparer.Ordinal)
                    .Select(entry => (entry.Key, entry.Value)),
            ]
        );
        if (!known.TryGetValue(key, out Workspace? workspace) || workspace.Ring.IsCrowded)
            known[key] = workspace = new(words.Unknowns, Budget);
        return workspace;
    }
}
