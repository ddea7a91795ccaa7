using BirthModels.Cli;

namespace BirthModels.Tests;

public class HtmlPageTests
{
    [Fact]
    public void Document_TextThatLooksLikeMarkup_StaysText()
    {
        const string Text = "<i>a & \"b\"\u0001</i>";
        string page = HtmlPage.Document(
            Text,
            HtmlPage.Section(
                Text,
                HtmlPage.Paragraph(Text),
                HtmlPage.Table(
                    new(
                        [Text],
                        [
                            [Text],
                        ]
                    )
                ),
                Plots.BarChart(Text, Text, Text, [Text, "1"], new Bars(Text, [1, double.NaN])),
                Plots.LineChart(Text, Text, Text, new Curve(Text, [(0, 1), (1, 2)]))
            )
        );

        Assert.DoesNotContain("<i>", page);
        Assert.Contains("<p>&lt;i&gt;a &amp; &quot;b&quot; &lt;/i&gt;</p>", page);
        Assert.DoesNotContain("http:", page);
        Assert.DoesNotContain("#clipPath", page);
    }

    [Fact]
    public void BarChart_NegativeValue_IsWithinTheAxis() =>
        Assert.Contains(">-2<", Plots.BarChart("", "", "", ["a", "b"], new Bars("", [3, -3])).ToString());
}
