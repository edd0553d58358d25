using Windcast.Core.Regions;

namespace Windcast.Formats.History;

/// <summary>The rows of one upload under availability/, as they were read.</summary>
internal sealed record NoticeUpload(Upload Upload, IReadOnlyList<Notice> Rows);
