using System.Reflection;
using System.Text.Json;
using Charledger.Intake.Registry;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Http;

/// <summary>
/// A request's body, from a program's JSON or a person's form. Both are checked as strictly as the registry's own
/// files.
/// </summary>
internal sealed record Input<T>(T Value) : IBindableFromHttpContext<Input<T>>, IEndpointParameterMetadataProvider
    where T : class
{
    private const int LargestBody = 1_000_000;

    static async ValueTask<Input<T>?> IBindableFromHttpContext<Input<T>>.BindAsync(
        HttpContext context,
        ParameterInfo parameter
    )
    {
        var json = context.Request.IsForApi() ? await JsonOfAsync(context.Request) : JsonOfForm(context);
        var (value, faults) = StrictJson.Read<T>(json, formatVersion: 1, _ => []);
        return new(value ?? throw RefusalException.Invalid(faults));
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder)
    {
        builder.Metadata.Add(new RequestSizeLimitAttribute(LargestBody));
        if (
            builder is RouteEndpointBuilder { RoutePattern.RawText: { } pattern }
            && pattern.StartsWith(RequestKinds.ApiPrefix, StringComparison.Ordinal)
        )
        {
            builder.Metadata.Add(new AcceptsMetadata(["application/json"], typeof(T)));
        }
    }

    /// <summary>Leaves the form's labels with the request, for whatever refuses it later.</summary>
    private static byte[] JsonOfForm(HttpContext context)
    {
        var form = new FormJson(context.Request.Form, typeof(T));
        context.Features.Set(form.Labels);
        return form.Faults.Count == 0
            ? JsonSerializer.SerializeToUtf8Bytes(form.Json)
            : throw RefusalException.Invalid(form.Faults);
    }

    private static async Task<byte[]> JsonOfAsync(HttpRequest request) =>
        request.HasJsonContentType()
            ? (await BinaryData.FromStreamAsync(request.Body, request.HttpContext.RequestAborted)).ToArray()
            : throw new BadHttpRequestException("The body is not JSON.", StatusCodes.Status415UnsupportedMediaType);
}
