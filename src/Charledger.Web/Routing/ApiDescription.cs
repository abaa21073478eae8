using System.Text.Json;
using System.Text.RegularExpressions;
using Charledger.Reports;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Charledger.Web.Routing;

/// <summary>
/// Adds to the OpenAPI document what handlers' signatures do not show: tokens, roles, errors, and parameters that are
/// bound for them.
/// </summary>
internal static partial class ApiDescription
{
    private const string Bearer = "bearer";

    public static void Complete(OpenApiOptions options) =>
        options.AddDocumentTransformer(DescribeWhole).AddOperationTransformer(DescribeAsync);

    private static Task DescribeWhole(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancel
    )
    {
        document.Info = new()
        {
            Title = "Charledger",
            Version = Release.Version,
            Description = "Each page and form of the portal, as JSON. In a path, {path} keeps its slashes.",
        };
        document.Servers = [new() { Url = "/" }];
        document.AddComponent(
            Bearer,
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = Bearer,
                BearerFormat = "JWT",
            }
        );
        document.Security = [new() { [new OpenApiSecuritySchemeReference(Bearer, document)] = [] }];
        return Task.CompletedTask;
    }

    private static async Task DescribeAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancel
    )
    {
        var route = context.Description;
        operation.OperationId = JsonNamingPolicy.CamelCase.ConvertName(
            string.Concat(
                Word()
                    .Matches(operation.Summary ?? "")
                    .Select(word => char.ToUpperInvariant(word.Value[0]) + word.Value[1..])
            )
        );
        operation.Description = $"Needs: {route.ActionDescriptor.EndpointMetadata.OfType<Need>().Single().Word()}.";

        AddPathParameters(operation, route.RelativePath!);

        var problem = await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), null, cancel);
        operation.Responses!["default"] = new OpenApiResponse
        {
            Description = "Why the request was refused.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/problem+json"] = new() { Schema = problem },
            },
        };
    }

    /// <summary>Adds those that no handler names, since they are bound for it.</summary>
    private static void AddPathParameters(OpenApiOperation operation, string path)
    {
        operation.Parameters ??= [];
        var unnamed = Parameter()
            .Matches(path)
            .Select(match => match.Groups[1].Value)
            .Except(operation.Parameters.Select(known => known.Name));
        foreach (var name in unnamed.Reverse())
        {
            var parameter = new OpenApiParameter
            {
                Name = name,
                In = ParameterLocation.Path,
                Required = true,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            };
            operation.Parameters.Insert(0, parameter);
        }
    }

    [GeneratedRegex(@"\{\**(\w+)\}")]
    private static partial Regex Parameter();

    [GeneratedRegex("[A-Za-z][a-z]+")]
    private static partial Regex Word();
}
