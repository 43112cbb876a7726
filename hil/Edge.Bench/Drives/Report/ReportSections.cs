namespace Edge.Bench.Report;

internal static class ReportSections
{
    /// <summary>In the order in which their figures stand on a card, and on the page.</summary>
    public static IReportSection[] Create() =>
    [
        new PictureSection(),
        new CauseSection(),
        new IntentSection(),
        new LaneSection(),
        new RiskSection(),
        new CooperationSection(),
        new TrafficSection(),
        new JunctionSection(),
        new MotionSection(),
        new HealthSection(),
        new SignalSection(),
    ];
}
