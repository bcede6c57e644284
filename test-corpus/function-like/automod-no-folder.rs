//@ deps: function-like
automod::dir!("absent");
