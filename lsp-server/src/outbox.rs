//! Carries messages from any thread to the client, in order.

use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};
use tower_lsp::Client;
use tower_lsp::lsp_types::{MessageType, PublishDiagnosticsParams, Registration};

pub(crate) enum Outgoing {
    Diagnostics(PublishDiagnosticsParams),
    /// Shown to the user.
    Complaint(String),
    Registration(Registration),
}

pub(crate) struct Outbox(UnboundedSender<Outgoing>);

impl Outbox {
    /// Must be called on the runtime.
    pub(crate) fn new(client: Client) -> Self {
        let (sender, mut receiver) = unbounded_channel();
        tokio::spawn(async move {
            while let Some(outgoing) = receiver.recv().await {
                deliver(&client, outgoing).await;
            }
        });
        Self(sender)
    }

    pub(crate) fn send(&self, outgoing: Outgoing) {
        // It fails only while the server ends.
        let _ = self.0.send(outgoing);
    }
}

async fn deliver(client: &Client, outgoing: Outgoing) {
    match outgoing {
        Outgoing::Diagnostics(PublishDiagnosticsParams { uri, diagnostics, version }) => {
            client.publish_diagnostics(uri, diagnostics, version).await;
        }
        Outgoing::Complaint(text) => client.show_message(MessageType::ERROR, text).await,
        Outgoing::Registration(registration) => {
            // Nothing may wait for the client's answer.
            let client = client.clone();
            tokio::spawn(async move { client.register_capability(vec![registration]).await });
        }
    }
}
