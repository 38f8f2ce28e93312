using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using Railkeep.Commands.Verbs;
using Railkeep.Web.State;

namespace Railkeep.Web.Parts;

/// <summary>
/// The base of the app's components. State lives in the session, and the whole page is drawn from it after each event.
/// Razor makes components and their parameters public, so internal types reach them by cascade.
/// </summary>
public abstract class View : ComponentBase, IHandleEvent
{
    [Inject]
    private protected Session Session { get; set; } = null!;

    [Inject]
    private protected IJSRuntime Browser { get; set; } = null!;

    // Taking the shell's cascade is what has this component drawn again with it.
    [CascadingParameter(Name = nameof(Frame))]
    private protected object? Frame { get; set; }

    async Task IHandleEvent.HandleEventAsync(EventCallbackWorkItem item, object? arg)
    {
        try
        {
            Session.Alert = null;
            var work = item.InvokeAsync(arg);
            if (!work.IsCompleted)
            {
                Session.Refresh();
            }

            await work;
        }
        catch (Exception caught) when (caught is not (JSDisconnectedException or OperationCanceledException))
        {
            Session.Alert = Refusal.Explain(caught).Words;
        }

        Session.Refresh();
    }

    private protected string Say(Message? message) => Session.Say(message);

    /// <summary>Scrolls to the first element that matches, once the page shows the present state.</summary>
    private protected async Task Reveal(string selector)
    {
        Session.Refresh();
        await Task.Yield();
        await Browser.InvokeVoidAsync("railkeep.reveal", selector);
    }
}
