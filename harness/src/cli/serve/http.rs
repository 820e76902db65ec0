//! The four addresses of the server, and who may ask them.

use std::{
    io,
    net::TcpListener,
    sync::{Arc, Mutex},
};

use axum::{
    Json, Router,
    extract::{Request, State},
    http::{HeaderMap, StatusCode, header},
    middleware::{self, Next},
    response::{Html, IntoResponse, Response},
    routing::{MethodRouter, get, post},
};
use serde::de::DeserializeOwned;

use super::simulator::Simulator;
use crate::{
    cli::{failure::Failure, viewer},
    io::lock,
};

type Shared = Arc<Mutex<Simulator>>;

pub(super) fn serve(listener: TcpListener, port: u16, simulator: Simulator) -> io::Result<()> {
    let router = Router::new()
        .route("/", get(async || Html(viewer::page("null"))))
        .route(
            "/program",
            answer(|simulator, seen| Ok(Json(simulator.news(seen)))),
        )
        .route(
            "/state",
            answer(|simulator, path| simulator.state(path).map(Json)),
        )
        .route("/trace", answer(Simulator::trace))
        .layer(middleware::from_fn_with_state(port, only_own_page))
        .with_state(Arc::new(Mutex::new(simulator)));
    listener.set_nonblocking(true)?;
    // The engine needs as much stack as on the main thread.
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .thread_stack_size(16 << 20)
        .build()?;
    runtime
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await })
}

fn answer<Question, Answer>(
    work: fn(&mut Simulator, Question) -> Result<Answer, Failure>,
) -> MethodRouter<Shared>
where
    Question: DeserializeOwned + Send + 'static,
    Answer: IntoResponse + 'static,
{
    post(
        move |State(shared): State<Shared>, Json(question): Json<Question>| async move {
            let respond = move || match work(&mut lock(&shared), question) {
                Ok(answer) => answer.into_response(),
                Err(failure) => (StatusCode::UNPROCESSABLE_ENTITY, failure.text()).into_response(),
            };
            let response = tokio::task::spawn_blocking(respond).await;
            response.unwrap_or_else(|error| {
                (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response()
            })
        },
    )
}

/// Any site that the user visits can send requests here, and one whose name leads here can read the answers.
fn is_from_own_page(headers: &HeaderMap, port: u16) -> bool {
    let port = if port == 80 {
        String::new()
    } else {
        format!(":{port}")
    };
    let all = |name, scheme: &str| {
        let own = ["127.0.0.1", "localhost"].map(|host| format!("{scheme}{host}{port}"));
        headers
            .get_all(name)
            .iter()
            .all(|value| own.iter().any(|own| value == own))
    };
    headers.contains_key(header::HOST) && all(header::HOST, "") && all(header::ORIGIN, "http://")
}

async fn only_own_page(State(port): State<u16>, request: Request, next: Next) -> Response {
    if !is_from_own_page(request.headers(), port) {
        return (
            StatusCode::FORBIDDEN,
            "This server answers only its own page.",
        )
            .into_response();
    }
    let headers = [
        (header::CACHE_CONTROL, "no-store"),
        (header::X_FRAME_OPTIONS, "DENY"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ];
    (headers, next.run(request).await).into_response()
}
