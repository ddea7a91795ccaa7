using System.IO.Compression;
using System.Security;
using System.Text;
using BirthModels.Data;

namespace BirthModels.Tests;

/// <summary>Reads samples from text and bytes, and shows them in a line.</summary>
internal static class Reading
{
    public static SampleReading Of(string text, Model? model = null, SampleColumns? columns = null) =>
        Of(Encoding.UTF8.GetBytes(text), model, columns);

    public static SampleReading Of(byte[] bytes, Model? model = null, SampleColumns? columns = null) =>
        SampleFile.Read("-", () => new MemoryStream(bytes), model ?? Catalogue.Singh1968, columns ?? new());

    /// <summary>Each class and its women, as in "0:22 1:58 5+:3"; a censored class has a star.</summary>
    public static string Shown(this SampleReading reading) =>
        string.Join(
            ' ',
            reading.Sample.Observations.Select(seen =>
                $"{seen.At}{(seen.IsCensored ? "*" : "")}:{Numbers.Exact(seen.Women)}"
            )
        );

    public static void Says(this SampleReading reading, string phrase) =>
        Assert.Contains(phrase, string.Join('\n', reading.Notes), StringComparison.Ordinal);

    public static void IsRefused(Func<object> read, params string[] phrases)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase =>
            Assert.True(message.Contains(phrase, StringComparison.Ordinal), $"No '{phrase}' in: {message}")
        );
    }

    /// <summary>
    /// The least that is an .xlsx file, with each sheet given as comma-separated lines. An apostrophe marks text.
    /// </summary>
    public static byte[] Workbook(params (string Name, string Lines)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Related = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using MemoryStream bytes = new();
        using (ZipArchive zip = new(bytes, ZipArchiveMode.Create))
        {
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Related}'><sheets>"
                    + string.Concat(
                        sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>")
                    )
                    + "</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + string.Concat(
                        sheets.Select(
                            (_, i) =>
                                $"<Relationship Id='r{i}' Type='{Related}/worksheet' Target='worksheets/{i}.xml'/>"
                        )
                    )
                    + "</Relationships>"
            );
            foreach ((int i, (_, string lines)) in sheets.Index())
            {
                Add(
                    $"xl/worksheets/{i}.xml",
                    "<worksheet "
                        + $"xmlns='{Main}'><sheetData>{string.Concat(lines.Split('\n').Select(Row))}</sheetData></worksheet>"
                );
            }

            void Add(string name, string xml)
            {
                using StreamWriter part = new(zip.CreateEntry(name).Open());
                part.Write(xml);
            }
        }
        return bytes.ToArray();

        static string Row(string line, int row) =>
            $"<row r='{row + 1}'>"
            + string.Concat(
                line.Split(',')
                    .Select(
                        (cell, column) =>
                            cell.Length == 0 ? ""
                            : Numbers.TryParse(cell) is not null
                                ? $"<c r='{(char)('A' + column)}{row + 1}'><v>{cell}</v></c>"
                            : $"<c r='{(char)('A' + column)}{row + 1}' "
                                + $"t='inlineStr'><is><t>{SecurityElement.Escape(cell.TrimStart('\''))}</t></is></c>"
                    )
            )
            + "</row>";
    }
}
