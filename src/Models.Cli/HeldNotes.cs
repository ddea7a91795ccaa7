namespace BirthModels.Cli;

/// <summary>Keeps notes back until they are flushed, so that a refusal is the only message of its run.</summary>
internal sealed class HeldNotes : StringWriter
{
    private readonly TextWriter target;

    public HeldNotes(TextWriter target)
        : base(CultureInfo.InvariantCulture) => (this.target, NewLine) = (target, target.NewLine);

    public override void Flush()
    {
        target.Write(ToString());
        GetStringBuilder().Clear();
    }
}
