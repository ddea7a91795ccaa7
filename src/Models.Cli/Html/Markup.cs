using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace BirthModels.Cli;

/// <summary>
/// A piece of HTML. In <c>Markup.Of($"&lt;p&gt;{x}&lt;/p&gt;")</c> only the literal parts are markup: whatever fills
/// a hole is escaped, unless it is Markup already. So text from a user's file stays text.
/// </summary>
internal sealed record Markup
{
    private readonly string html;

    private Markup(string html) => this.html = html;

    public static Markup Empty { get; } = new("");

    public static Markup Of(Template template) => new(template.ToString());

    /// <summary>Takes the output of a writer that does its own escaping: MathML, SVG, or our style sheet.</summary>
    public static Markup Trusted(string html) => new(html);

    public override string ToString() => html;

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder html = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => html.Append(literal);

        public void AppendFormatted(Markup? markup) => html.Append(markup?.html);

        public void AppendFormatted(IEnumerable<Markup> parts) => html.AppendJoin('\n', parts);

        public void AppendFormatted(string? text) =>
            html.Append(WebUtility.HtmlEncode(TextOutput.Printable(text ?? "")));

        public void AppendFormatted(long number) => html.Append(number.ToString(CultureInfo.InvariantCulture));

        public void AppendFormatted(double number) => html.Append(Numbers.Rounded(number));

        public override string ToString() => html.ToString();
    }
}
