using System.Reflection;
using Windcast.Testing;

namespace Windcast.Core.Tests.Library;

/// <summary>What is public is promised. A line may be added to PublicSurface.txt, but none may change or go.</summary>
public sealed class PublicSurfaceTests
{
    [Fact]
    public void PublicMembers_AreThosePromised()
    {
        var promised = File.ReadAllLines(Path.Combine(Repository.Root, "tests/Windcast.Core.Tests/Library/PublicSurface.txt"));
        var members =
            from type in typeof(WindRegion).Assembly.GetExportedTypes()
            from member in type.GetMembers(
                BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
            where member is not MethodInfo { IsSpecialName: true }
            select $"{type.Name}{Describe(member)}";

        var (gone, added) = (promised.Except(members).ToList(), members.Except(promised).Order(StringComparer.Ordinal).ToList());
        Assert.True(gone.Count + added.Count == 0, $"Gone:\n{string.Join('\n', gone)}\nAdded:\n{string.Join('\n', added)}");
    }

    private static string Describe(MemberInfo member) => member switch
    {
        ConstructorInfo constructor => ParametersOf(constructor),
        MethodInfo method =>
            $".{method.Name}{ParametersOf(method)}: {(method.IsStatic ? "static " : "")}{NameOf(method.ReturnType)}",
        PropertyInfo property =>
            $".{property.Name}: {NameOf(property.PropertyType)}{(property.GetSetMethod() is null ? "" : ", init")}",
        _ => $".{member}",
    };

    private static string ParametersOf(MethodBase method) => $"({string.Join(", ", method.GetParameters().Select(Describe))})";

    private static string Describe(ParameterInfo parameter) =>
        $"{NameOf(parameter.ParameterType)} {parameter.Name}"
        + (parameter.IsOptional ? $" = {parameter.DefaultValue ?? "default"}" : "");

    private static string NameOf(Type type) => type switch
    {
        _ when Nullable.GetUnderlyingType(type) is { } value => $"{NameOf(value)}?",
        { IsGenericType: true } => $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>",
        _ => type.Name,
    };
}
