namespace Edge.Runtime.Core;

/// <summary>A table that the loop writes rows to. Its first column is always `t`.</summary>
internal sealed class Topic(int index, string name, Field[] fields, RowBuffer rows)
{
    /// <summary>The topic's place among those of its loop.</summary>
    public int Index => index;

    public string Name => name;

    /// <summary>Viewers choose a panel by this name.</summary>
    public string SchemaName { get; set; } = $"edge.{name}";

    public Field[] Fields { get; } = [Field.Number("t", "s; UTC since 1970 where known, else the loop's clock"), .. fields];

    /// <summary>Begins a row. Add a value for each field, in their order, then end it.</summary>
    public RowBuffer Row(double utc) => rows.Begin(this).Add(utc);
}
