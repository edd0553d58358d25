using Windcast.Formats.History;
using Windcast.Formats.Tests.Grib;

namespace Windcast.Formats.Tests.History;

public class RunClashTests
{
    private const string Advice = "add to region.json: ";

    private readonly Made made = new();

    [Theory]
    [InlineData("nwp/a.csv", "nwp/b.csv", 2, 1, "a b")]
    [InlineData("nwp/1.csv", "nwp/2.csv", 2, 1, "first second")]
    [InlineData("nwp/gfs/2024/runs.csv", "nwp/icon-eu/2024/runs.csv", 4, 1, "gfs icon-eu")]
    [InlineData("nwp/gfs_20240101.csv", "nwp/icon_20240101.csv", 4, 2, "gfs icon")]
    [InlineData("nwp/runs.csv", "nwp/vendor/runs.csv", 4, 1, "first vendor")]
    public void TwoProviders_AreReported_WithAnEntryThatSeparatesThem(
        string first, string second, int leads, int runs, string names)
    {
        (string, string)[] files = [(first, Runs(5, 4, runs)), (second, Runs(12, leads, runs))];
        var warning = Assert.Single(FindClashes(made, files));
        var mended = new Made($"{{ {warning.Text.Split(Advice)[1]} }}");
        var region = mended.Build(files.Select(file => mended.Read(file.Item1, file.Item2)));

        Assert.Equal(second, warning.Upload.Path);
        Assert.Empty(FindClashes(mended, files));
        Assert.Equal(names, string.Join(' ', region.Providers.Select(provider => provider.Name)));
        Assert.Equal([5f, 12f], region.Providers.Select(provider => provider.GetRuns("north")[0].At(0, 100).Speed));
    }

    [Theory]
    [InlineData("nwp/a.csv", 12, 2, 3)]
    [InlineData("nwp/b.csv", 12, 4, 1)]
    [InlineData("nwp/corrected.csv", 12, 2, 3)]
    [InlineData("nwp/copy/a.csv", 5.04, 2, 3)]
    public void ACorrectionOrACopy_IsNotReported(string second, double speed, int leads, int runs) =>
        Assert.Empty(FindClashes(made, ("nwp/a.csv", Runs(5, 4, 3)), (second, Runs(speed, leads, runs))));

    [Theory]
    [InlineData(98, 1, false)]
    [InlineData(98, 2, true)]
    [InlineData(7, 1, true)]
    public void Grib_OfAnotherCentreOrModel_IsReported(byte centre, byte model, bool isReported)
    {
        static byte[] Encode(byte centre, byte model)
        {
            var bytes = new MadeGrib1().Encode();

            // In the product section, after eight bytes: the centre, the model, ECMWF's tables as sub-centre, and the step.
            (bytes[12], bytes[13], bytes[33], bytes[26]) = (centre, model, 98, 3);
            return bytes;
        }

        var assembler = new RegionAssembler(made.Definition);
        assembler.Add([made.Read("nwp/a.grib", Encode(98, 1)).Segment, made.Read("nwp/b.grib", Encode(centre, model)).Segment]);
        var joined = made.Read("nwp/both.grib", [.. Encode(98, 1), .. Encode(centre, model)]);

        Assert.Equal(isReported, assembler.FindClashes().Exists(clash => clash.Text.Contains($"centre {centre}, model {model}")));
        Assert.Equal(isReported, joined.Warnings.Any(warning => warning.Contains($"centre {centre}, model {model}")));
    }

    private static string Runs(double speed, int leads, int runs) => "farm,run_time,lead_hours,speed100\n" + string.Concat(
        from run in Enumerable.Range(1, runs)
        from lead in Enumerable.Range(0, leads)
        select $"north,2024-01-0{run}T00:00Z,{lead},{speed}\n");

    private static List<UploadWarning> FindClashes(Made region, params (string Path, string Text)[] files)
    {
        var assembler = new RegionAssembler(region.Definition);

        assembler.Add(files.Select((file, index) => region.Read(file.Path, file.Text, index).Segment));
        return assembler.FindClashes();
    }
}
