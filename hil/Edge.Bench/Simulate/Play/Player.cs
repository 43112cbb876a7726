using Edge.Bench.Scenarios;
using Edge.Bench.Simulation;
using Edge.Drivers.Can;
using Edge.Drivers.Files;
using Edge.Drivers.Hmi;
using Edge.Runtime.Core;

namespace Edge.Bench.Play;

/// <summary>Plays a scene in real time into a running box. The simulated driver reacts to that box's lamps.</summary>
/// <param name="load">Frames a second that are added to the first bus.</param>
internal sealed class Player(IWiring wiring, int load)
{
    // Every car's bus has frames that come each second or faster.
    private const long ListenNs = 1_200_000_000, StartUpNs = 10_000_000_000, MostLateNs = 100_000_000;

    // The lowest priority, so that the load delays no other frame by more than its own length.
    private const uint LoadId = CanFrame.LargestStandardId;

    private readonly LampReader _reader = new();
    private long _offsetNs, _lateNs, _loaded;

    /// <summary>Sends nothing until the buses have been quiet for a while, and the box is past its self-test.</summary>
    public void AwaitBox()
    {
        var (startNs, winked, last) = (wiring.NowNs, false, wiring.Look());
        while (!winked || wiring.NowNs - startNs < ListenNs)
        {
            if (wiring.NowNs - startNs > StartUpNs)
            {
                throw new InputException(
                    "the status line", "does not wink; start `edge run` on the box, and check that wire and the ground");
            }

            wiring.SleepUntil(wiring.NowNs + Traffic.StepNs);
            var lamps = wiring.Look();
            (winked, last) = (winked || (last & ~lamps).HasFlag(Lamps.Status), lamps);
        }
    }

    public Verdict Play(Case run)
    {
        var scene = new SceneRun(run.Scene);
        _offsetNs = wiring.NowNs + Traffic.StepNs - Traffic.StartNs;
        var verdict = Trial.Run(run, scene, () => Step(scene));
        Finding punctual = new(_lateNs <= MostLateNs, $"the bench at most {MostLateNs / 1e6} ms late", $"{_lateNs / 1e6:0} ms");
        return verdict with { Findings = [.. verdict.Findings, _reader.Alive, punctual] };
    }

    private bool Step(SceneRun scene)
    {
        AddLoad(scene.Ego.Harness, scene.Traffic.TimeNs + Traffic.StepNs);
        if (!scene.Sense())
        {
            return false;
        }

        foreach (var packet in scene.Ego.Inputs)
        {
            Await(packet.TimeNs);
            wiring.Send(packet);
        }

        Await(scene.Traffic.TimeNs);
        var lamps = wiring.Look();
        _reader.See(lamps, scene.Traffic.Time).ForEach(scene.Ego.AddOnset);
        scene.Ego.Show(lamps);
        return true;
    }

    private void AddLoad(Harness harness, long untilNs)
    {
        Span<byte> packed = stackalloc byte[CanFrame.MaxPacked];
        for (; load > 0 && Traffic.StartNs + (long)(_loaded * 1e9 / load) is var timeNs && timeNs <= untilNs; _loaded++)
        {
            harness.Post(new Packet(Port.Can, 0, timeNs, new CanFrame(LoadId, BitConverter.GetBytes(_loaded)).Pack(packed)));
        }
    }

    private void Await(long sceneNs)
    {
        wiring.SleepUntil(sceneNs + _offsetNs);
        _lateNs = Math.Max(_lateNs, wiring.NowNs - sceneNs - _offsetNs);
    }
}
