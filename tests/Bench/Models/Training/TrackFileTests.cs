using System.Text;
using Edge.Bench.Assess;
using Edge.Drivers.Files;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Training;

public sealed class TrackFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("utf-8", "id,t,speed,lane_offset\nZoë,0.5,20,-0.25\nZoë,1000.5,21,\n")]
    [InlineData("utf-16", "\uFEFFid\tt\tspeed\tlane_offset\r\nZoë\t0.5\t20\t-0.25\r\nZoë\t1000.5\t21\tNaN")]
    [InlineData("latin1", "Drive of Monday;;;\r\rID;T;Speed;Lane offset\rZoë;0,5;20;-0,25\r;;;\rZoë;1.000,5;21;#N/A\r")]
    [InlineData("utf-8", "note,lane_offset,speed,t,id\n\"two\nlines\",,21,1000.5,\"Zoë\"\n\"a, b\", −0.25 ,2e1,.5,Zoë\n")]
    [InlineData("utf-8", "# id t speed lane_offset\nZoë  0.5 20 -0.25\n# a pause\nid t speed lane_offset\nZoë 1000.5 21 -\n")]
    public void A_table_reads_the_same_however_it_was_saved(string encoding, string text)
    {
        var track = Assert.Single(TrackFile.Read(_scratch.Write("tracks.csv", Encoding.GetEncoding(encoding).GetBytes(text))));
        Assert.Equal("Zoë", track.Id);
        Assert.Equal([new TrackSample(0.5, 20, -0.25), new TrackSample(1000.5, 21)], track.Samples);
    }

    [Theory]
    [InlineData("", "has no column id, t, speed")]
    [InlineData("id,time,speed,gap\n", "has no column t")]
    [InlineData("id,t,speed,gap,gap\n", "two columns named gap")]
    [InlineData("id,t,speed,gap\n1,0,20,5\n1,0,1,20,5\n", "3.*decimal commas")]
    [InlineData("id,t,speed,gap\n1,0,fast,5\n", "2.*speed is \"fast\"")]
    [InlineData("id,t,speed,lane_offset\n1,0,20,85\n", "2.*SI units")]
    [InlineData("id;t;speed;gap\n1;0,5;20.5;5\n", "2.*same decimal mark")]
    public void A_table_that_could_be_misread_is_refused_with_its_line(string text, string complaint) => Assert.Matches(
        $"tracks.csv.*{complaint}",
        Assert.Throws<InputException>(() => TrackFile.Read(_scratch.Write("tracks.csv", text)).ToList()).Message);
}
