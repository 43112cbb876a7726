using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Lanes;

/// <summary>
/// Follows the own lane from frame to frame: decides which measured lines are its lines, lets go of one that leaves at an
/// exit, and hands over to the next lane when the car's centre crosses a line.
/// </summary>
/// <param name="height">Of the camera, m; null to judge it by the lanes' widths.</param>
/// <param name="cameraLeft">Of the camera from the car's centre line, m.</param>
/// <param name="lever">From the rear axle forward to the camera, m.</param>
internal sealed class LaneTrack(double? height, double cameraLeft, double lever) : IStateful
{
    private const double LineGate = 0.45, WidthGate = 0.22, YawGate = 0.035, Hysteresis = 0.05;
    private const double LineSigma = 0.03, YawSigma = 0.004, CurvatureSigma = 0.001;
    private const double RestartAfter = 0.25, NewWidthAfter = 1, LearningSpeed = 8;

    private const double FarLife = 0.3; // s

    private readonly LaneFilter _filter = new();
    private Memory _memory = new() { Left = TrackedLine.Lost, Right = TrackedLine.Lost };

    public TrackedLine Left => _memory.Left;

    public TrackedLine Right => _memory.Right;

    public double Confidence => ConfidenceOf(Left.Confidence, Right.Confidence);

    /// <summary>Of the car's centre line from the lane's, abreast of the camera; m, left positive.</summary>
    public double Offset => _filter.Offset - cameraLeft;

    public LaneFilter Filter => _filter;

    public double LateralSpeed => _memory.Speed * _filter.Heading + lever * _memory.YawRate;

    /// <summary>Lanes changed to the left, less those to the right.</summary>
    public int Crossings => _memory.Crossings;

    /// <summary>The farthest of the last few frames, in m.</summary>
    public FarPaint Far => _memory.FarAge < FarLife ? _memory.Far : default;

    public ref MountLearner Learner => ref _memory.Learner;

    public double Height => height ?? CameraMount.HeightFor(Learner.Mount.LaneWidth);

    /// <summary>One line alone places the car, but leaves the width a guess.</summary>
    public static double ConfidenceOf(double left, double right) => 0.45 * Math.Max(left, right) + 0.55 * Math.Min(left, right);

    /// <param name="yawRate">Null where it is unknown.</param>
    public void Advance(double seconds, double speed, double? yawRate)
    {
        (_memory.Speed, _memory.YawRate) = (speed, yawRate ?? speed * _filter.Curvature);
        _memory.SinceFrame += seconds;
        _memory.FarAge += seconds;
        var driven = speed * seconds;
        _memory.Far = (Far with { Place = Far.Place - new Vec2(driven, 0) }).Turned(-_filter.Curvature * driven);
        _memory.Left.Unseen += seconds;
        _memory.Right.Unseen += seconds;
        if (Confidence > 0)
        {
            _filter.Predict(seconds, speed, yawRate, lever);
            HandOver();
        }
    }

    /// <param name="age">Seconds since the frame was taken.</param>
    public void Measure(in LaneMeasurement seen, double age)
    {
        var interval = Math.Clamp(_memory.SinceFrame, 0.005, 0.2);
        _memory.SinceFrame = 0;
        if (!seen.Left.IsSeen && !seen.Right.IsSeen)
        {
            return;
        }

        // The learnt width sets the scale of all lines, so a frame that disagrees with the tracked one teaches nothing.
        var agrees = Confidence > 0 && Math.Abs((seen.Left.Left - seen.Right.Left) * Height - _filter.Width) < LineGate;
        if (seen.HasBoth && (Learner.Mount.Seconds == 0 || (_memory.Speed > LearningSpeed && agrees)))
        {
            var mountYaw = Confidence > 0 ? _filter.MountYaw : seen.Yaw;
            Learner.Add(new CameraMount(seen.Pitch, mountYaw, seen.Left.Left - seen.Right.Left, interval));
        }

        if (Confidence == 0 || _memory.Contradicted > RestartAfter)
        {
            Start(seen);
            return;
        }

        var (left, right) = (Match(seen, Side.Left, age), Match(seen, Side.Right, age));
        if (left.Line.IsSeen && right.Line.IsSeen && Math.Abs(left.Error - right.Error) > WidthGate)
        {
            Reconcile(ref left, ref right, interval);
        }

        var (useLeft, useRight) = (left.Fits || (right.Fits && left.IsNew), right.Fits || (left.Fits && right.IsNew));
        var both = useLeft && useRight;
        var yawError = both ? seen.Yaw + YawChange(age) - _filter.Yaw : useLeft ? left.YawError : right.YawError;
        _memory.Contradicted = (useLeft || useRight) && Math.Abs(yawError) < YawGate ? 0 : _memory.Contradicted + interval;
        if (Math.Abs(yawError) < YawGate && (useLeft || useRight))
        {
            // Lines that part look like a change of pitch, and then the direction that they share is neither's.
            var doubt = both ? 1.5 * Math.Abs(seen.Pitch - Learner.Recent.Pitch) : YawSigma;
            var seenYaw = _filter.Yaw + yawError;
            _filter.CorrectYaw(seenYaw, YawSigma + doubt);
            _filter.CorrectCurvature(seen.Bend / Height, CurvatureSigma * (1 + doubt / YawSigma));
            TakeFar((seen.Far with { Place = seen.Far.Place * Height }).Turned(_filter.Yaw - seenYaw));
        }

        Take(useLeft ? left : default);
        Take(useRight ? right : default);
        HandOver();
    }

    public void Transfer(StateTransfer state)
    {
        _filter.Transfer(state);
        state.Value(ref _memory);
    }

    private ref TrackedLine LineOn(Side side) => ref side == Side.Left ? ref _memory.Left : ref _memory.Right;

    private double YawChange(double seconds) => (_memory.YawRate - _memory.Speed * _filter.Curvature) * seconds;

    private void Start(in LaneMeasurement seen)
    {
        // A car seldom points further from its lane than this; if it seems to, the camera has been turned.
        var known = Learner.IsSettled && Math.Abs(seen.Yaw - Learner.Mount.Yaw) < 0.025;
        var width = Learner.Mount.Seconds > 0 ? Learner.Mount.LaneWidth * Height : CameraMount.UsualLaneWidth;
        _filter.Start(seen.Yaw, width, known ? Learner.Mount.Yaw : seen.Yaw, known ? 0.005 : 0.02);
        (_memory.Left, _memory.Right, _memory.Contradicted) = (TrackedLine.Lost, TrackedLine.Lost, 0);
        Take(new Candidate(Side.Left, seen.Left, seen.Left.Left * Height));
        Take(new Candidate(Side.Right, seen.Right, seen.Right.Left * Height));
    }

    /// <summary>The measured line for that side. Astride a line, the camera's left line may be the lane's right.</summary>
    private Candidate Match(in LaneMeasurement seen, Side side, double age)
    {
        var (own, other) = side == Side.Left ? (seen.Left, seen.Right) : (seen.Right, seen.Left);
        var (scale, moved, expected) = (Height, LateralSpeed * age, _filter.LineAt(side));
        var line = other.IsSeen && Math.Abs(other.Left * scale - moved - expected) < LineGate ? other : own;
        var place = line.Left * scale - moved;
        var pitched = Learner.Mount.Seconds > 0 ? seen.Pitch - Learner.Recent.Pitch : 0;
        return !line.IsSeen || Math.Abs(place - expected) > _filter.Width / 2 ? default : new Candidate(side, line, place)
        {
            Error = place - expected,
            YawError = seen.Yaw - line.Left * pitched + YawChange(age) - _filter.Yaw,
            IsNew = LineOn(side).LastConfidence == 0,
        };
    }

    /// <summary>
    /// The lines disagree with the width. The stray one is left out until it has kept its new distance for a while.
    /// </summary>
    private void Reconcile(ref Candidate left, ref Candidate right, double interval)
    {
        var width = left.Place - right.Place;
        ref var stray = ref left.IsNew || (!right.IsNew && left.Misfit > right.Misfit) ? ref left : ref right;
        ref var line = ref LineOn(stray.Side);
        var steady = line.Refused > 0 && Math.Abs(width - _memory.OfferedWidth) < WidthGate;
        (line.Refused, _memory.OfferedWidth) = steady ? (line.Refused + interval, _memory.OfferedWidth) : (interval, width);
        if (stray.IsNew || line.Refused > NewWidthAfter)
        {
            _filter.Release(stray.Side);
            stray = stray with { IsNew = true };
        }
        else
        {
            stray = default;
        }
    }

    private void Take(in Candidate candidate)
    {
        if (candidate.Line.IsSeen)
        {
            _filter.CorrectLine(candidate.Side, candidate.Place, LineSigma / Math.Max(candidate.Line.Confidence, 0.1));
            LineOn(candidate.Side).See(candidate.Line);
        }
    }

    /// <summary>Far paint comes and goes with the dashes, so a frame that sees much less does not count for a moment.</summary>
    private void TakeFar(in FarPaint seen)
    {
        if (seen.Place.X > 0.8 * Far.Place.X)
        {
            _memory.Far = seen;
            _memory.FarAge = 0;
        }
    }

    private void HandOver()
    {
        if (Math.Abs(Offset) > _filter.Width / 2 + Hysteresis)
        {
            var side = Offset > 0 ? Side.Left : Side.Right;
            _filter.Cross(side);
            (_memory.Left, _memory.Right) = side == Side.Left ? (TrackedLine.Lost, Left) : (Right, TrackedLine.Lost);
            _memory.Crossings += (int)side;
        }
    }

    /// <param name="Place">m to the left of the camera, now.</param>
    private readonly record struct Candidate(Side Side, MeasuredLine Line, double Place)
    {
        public double Error { get; init; }

        public double YawError { get; init; }

        /// <summary>The track has no measured place for this line, so any is accepted.</summary>
        public bool IsNew { get; init; }

        public bool Fits => Line.IsSeen && Math.Abs(Error) < LineGate;

        public double Misfit => Math.Abs(Error) / LineSigma + Math.Abs(YawError) / YawSigma;
    }

    private struct Memory
    {
        public TrackedLine Left, Right;
        public MountLearner Learner;
        public double Speed, YawRate, SinceFrame, Contradicted, OfferedWidth;
        public FarPaint Far;
        public double FarAge;
        public int Crossings;
    }
}
