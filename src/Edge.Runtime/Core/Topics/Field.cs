namespace Edge.Runtime.Core;

internal enum FieldType
{
    Number,
    Text,
    Flag,

    /// <summary>A flat list of numbers.</summary>
    List,

    /// <summary>An object of named numbers.</summary>
    Named,
}

/// <summary>A column of a topic. Any value may be null.</summary>
/// <param name="Description">Its unit and meaning, for the recording's schema.</param>
/// <param name="Decimals">Numbers are rounded to this many places, from 0 to 9.</param>
internal sealed record Field(string Name, FieldType Type, string Description, int Decimals = 0)
{
    /// <summary>Whether a text holds bytes.</summary>
    public bool IsBase64 { get; init; }

    public static Field Number(string name, string description, int decimals = 3) =>
        new(name, FieldType.Number, description, decimals);

    public static Field Text(string name, string description) => new(name, FieldType.Text, description);

    public static Field Flag(string name, string description) => new(name, FieldType.Flag, description);

    public static Field List(string name, string description, int decimals = 2) =>
        new(name, FieldType.List, description, decimals);

    public static Field Named(string name, string description, int decimals = 3) =>
        new(name, FieldType.Named, description, decimals);
}
