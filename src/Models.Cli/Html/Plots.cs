using System.Security.Cryptography;
using System.Text;
using System.Xml;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace BirthModels.Cli;

/// <summary>One bar for each category. A value that is not finite is left out.</summary>
internal sealed record Bars(string Name, IReadOnlyList<double> Values);

/// <summary>A line through points. One with no name is not in the legend; a guide is dashed and grey.</summary>
internal sealed record Curve(string Name, IReadOnlyList<(double X, double Y)> Points, bool IsGuide = false);

/// <summary>Plots as inline SVG figures, two of which fit side by side.</summary>
internal static class Plots
{
    private const int Width = 480,
        Height = 290,
        MostLabels = 24,
        LettersAcross = 58;

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly ImmutableArray<OxyColor> Colours =
    [
        .. "#0072B2 #E69F00 #009E73 #CC79A7 #56B4E9 #D55E00".Split(' ').Select(OxyColor.Parse),
    ];

    public static Markup BarChart(
        string caption,
        string xTitle,
        string yTitle,
        IReadOnlyList<string> categories,
        params IReadOnlyList<Bars> series
    )
    {
        int step = 1 + ((categories.Count - 1) / MostLabels);
        LinearAxis across = new()
        {
            Minimum = -0.6,
            Maximum = categories.Count - 0.4,
            MajorStep = step,
            Angle = categories.Any(label => (label.Length + 0.5) * categories.Count / step > LettersAcross) ? -50 : 0,
            LabelFormatter = place => Label(categories.ElementAtOrDefault((int)Math.Round(place)) ?? ""),
        };
        LinearAxis up = new()
        {
            MinimumPadding = 0,
            MaximumPadding = 0.05,
            LabelFormatter = Tick,
        };
        PlotModel plot = Frame(across, xTitle, up, yTitle);
        double width = 0.8 / series.Count;
        foreach ((int index, Bars bars) in series.Index())
        {
            RectangleBarSeries drawn = new()
            {
                Title = Label(bars.Name),
                FillColor = Colours[index % Colours.Length],
                StrokeThickness = 0,
            };
            foreach ((int category, double value) in bars.Values.Index().Where(bar => double.IsFinite(bar.Item)))
            {
                double left = category - 0.4 + (index * width);
                drawn.Items.Add(new(left, 0, left + width, value));
            }
            plot.Series.Add(drawn);
        }
        return Figure(plot, caption);
    }

    public static Markup LineChart(string caption, string xTitle, string yTitle, params IReadOnlyList<Curve> curves)
    {
        PlotModel plot = Frame(
            new() { LabelFormatter = Tick },
            xTitle,
            new()
            {
                MinimumPadding = 0.04,
                MaximumPadding = 0.04,
                LabelFormatter = Tick,
            },
            yTitle
        );
        foreach ((int index, Curve curve) in curves.Index())
        {
            LineSeries drawn = new()
            {
                Title = curve.Name.Length > 0 ? Label(curve.Name) : null,
                Color = curve.IsGuide ? OxyColors.Gray : Colours[index % Colours.Length],
                LineStyle = curve.IsGuide ? LineStyle.Dash : LineStyle.Solid,
                StrokeThickness = curve.IsGuide ? 1 : 2,
            };
            drawn.Points.AddRange(
                curve.Points.Select(point =>
                    double.IsFinite(point.X) && double.IsFinite(point.Y)
                        ? new DataPoint(point.X, point.Y)
                        : DataPoint.Undefined
                )
            );
            plot.Series.Add(drawn);
        }
        return Figure(plot, caption);
    }

    private static PlotModel Frame(LinearAxis across, string xTitle, LinearAxis up, string yTitle)
    {
        (across.Position, across.Title, up.Position, up.Title) = (
            AxisPosition.Bottom,
            Label(xTitle),
            AxisPosition.Left,
            Label(yTitle)
        );
        (across.MinorTickSize, up.MinorTickSize, up.IntervalLength, up.AxisTitleDistance) = (0, 0, 40, 10);
        (up.MajorGridlineStyle, up.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(230, 233, 238));
        return new()
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica, Arial, sans-serif",
            PlotAreaBorderThickness = new(1, 0, 0, 1),
            Axes = { across, up },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.TopCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendPadding = 0,
                },
            },
        };
    }

    private static Markup Figure(PlotModel plot, string caption)
    {
        string svg = SvgExporter.ExportToString(plot, Width, Height, isDocument: false, new TextMeasurer());
        svg = svg[svg.IndexOf("<svg", StringComparison.Ordinal)..].ReplaceLineEndings("\n");

        // OxyPlot numbers its clip paths from 1 in every plot, but ids are shared across a page.
        string id = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(svg)), 0, 4);
        svg = svg.Replace("id=\"clipPath", $"id=\"clip{id}-", StringComparison.Ordinal)
            .Replace("\"url(#clipPath", $"\"url(#clip{id}-", StringComparison.Ordinal)
            .Replace(" xmlns=\"http://www.w3.org/2000/svg\"", "", StringComparison.Ordinal)
            .Replace(" xmlns:xlink=\"http://www.w3.org/1999/xlink\"", "", StringComparison.Ordinal)
            .Insert("<svg".Length, $" role=\"img\" viewBox=\"0 0 {Width} {Height}\"");
        return Markup.Of(
            $"<figure style=\"width: {Width}px\">{Markup.Trusted(svg)}<figcaption>{caption}</figcaption></figure>"
        );
    }

    private static string Tick(double value) => Numbers.Rounded(Math.Round(value, 12) + 0.0);

    private static string Label(string text) => string.Concat(TextOutput.Printable(text).Where(XmlConvert.IsXmlChar));

    /// <summary>OxyPlot's own measure is of a narrower font than browsers use, so labels would be clipped.</summary>
    private sealed class TextMeasurer() : PdfRenderContext(Width, Height, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.6 * fontSize * text.Length, 1.2 * fontSize);
    }
}
