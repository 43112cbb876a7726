namespace Edge.Bench.Report;

/// <summary>One function's part of the report. It is made anew for each page.</summary>
internal interface IReportSection
{
    /// <summary>The heading of its figures for the whole drive.</summary>
    string Title => "";

    /// <summary>
    /// The topics whose every row <see cref="Read"/> gets. Keep what they say in fixed memory, as <see cref="Trace"/> does.
    /// </summary>
    IEnumerable<string> Topics => [];

    void Read(Row row)
    {
    }

    /// <summary>For the card of an alert or bookmark. Called after the whole drive has been read.</summary>
    IEnumerable<Figure> ForMoment(Moment moment) => [];

    IEnumerable<Figure> ForDrive(Survey drive) => [];
}
