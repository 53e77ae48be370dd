using System.Text;
using System.Text.RegularExpressions;
using OxyPlot;

namespace Fitpack.Reference;

/// <summary>Several charts in one SVG document.</summary>
internal static partial class SvgPage
{
    public static void Write(TextWriter writer, IReadOnlyList<(PlotModel Chart, OxyRect Place)> charts)
    {
        double width = charts.Max(chart => chart.Place.Right), height = charts.Max(chart => chart.Place.Bottom);
        using var stream = new MemoryStream();
        var measurer = new PdfRenderContext(width, height, OxyColors.White);
        using var canvas = new SvgRenderContext(stream, width, height, isDocument: true, measurer, OxyColors.White, useVerticalTextAlignmentWorkaround: true);
        foreach ((IPlotModel chart, OxyRect place) in charts)
        {
            chart.Update(updateData: true);
            chart.Render(canvas, place);
        }
        canvas.Complete();
        canvas.Flush();
        // A tenth of a pixel is enough, and takes a quarter off the file.
        writer.WriteLine(Geometry().Replace(Encoding.UTF8.GetString(stream.ToArray()).TrimStart('\uFEFF'), shape => SpareDigits().Replace(shape.Value, "")));
    }

    [GeneratedRegex("<(polyline|ellipse) [^>]*? style=")]
    private static partial Regex Geometry();

    [GeneratedRegex(@"(?<=\.[0-9])[0-9]+")]
    private static partial Regex SpareDigits();
}
