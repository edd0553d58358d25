namespace Windcast.Formats.Grib;

/// <summary>A message of either edition, which is read forwards from the end of its indicator section.</summary>
internal interface IGribMessage
{
    /// <summary>Passes over the last field's data if it was not read. Null after the message's end marker.</summary>
    GribField? ReadNextField();
}
