namespace BirthModels.Core;

/// <summary>Answers questions about fecund women who share their rests.</summary>
internal abstract class GroupCells
{
    /// <summary>The worst-case relative error at which the closed form is still used: half of what is promised.</summary>
    protected const double Tolerance = 5e-11;

    public abstract Mass Answer(Question question);
}
