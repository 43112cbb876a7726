using System.Xml;

namespace Edge.Bench.Sumo;

internal static class SumoXml
{
    /// <summary>Streams one of SUMO's files. It follows no reference to another file.</summary>
    public static XmlReader Open(TextReader text) => XmlReader.Create(
        text, new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Ignore, IgnoreWhitespace = true });
}
