@spec:autocli#generated-commands @spec:autocli#command-options
Feature: A new module needs no code beside its handlers

  Background:
    Given a board module, which keeps the last post, with this protobuf:
      """
      service Msg {
        option (cosmos.msg.v1.service) = true;
        rpc Post(MsgPost) returns (MsgPostResponse);
        rpc Pin(MsgPin) returns (MsgPostResponse) {
          option (weft.cli.v1.command) = { name: "wall pin" aliases: ["p"] positional: ["author", "readers..."] };
        }
        rpc Hide(MsgHide) returns (MsgPostResponse) { option (weft.cli.v1.command).skip = true; }
      }
      service Query {
        option (weft.cli.v1.module) = { name: "notice-board" };
        rpc LastPost(LastPostRequest) returns (MsgPost) { option (google.api.http).get = "/board/v1/last"; }
        rpc About(LastPostRequest) returns (MsgPost);
      }
      enum Mood { MOOD_UNSPECIFIED = 0; MOOD_VERY_GLAD = 1; }
      message MsgPost {
        option (cosmos.msg.v1.signer) = "author";
        option (amino.name) = "board/MsgPost";
        string author = 1 [(cosmos_proto.scalar) = "cosmos.AddressString"];
        repeated string readers = 2 [(cosmos_proto.scalar) = "cosmos.AddressString"];
        string note = 3;
        Mood mood = 4;
        bool no_replies = 5;
        cosmos.base.v1beta1.Coin tip = 7;
        google.protobuf.Timestamp due = 8;
        google.protobuf.Duration shown_for = 9;
        bytes seal = 10;
        bytes picture = 11 [(weft.cli.v1.argument).format = FORMAT_FILE];
        bytes extra = 12 [(amino.encoding) = "inline_json"];
        map<string, int64> votes = 13;
        MsgPost quoted = 14;
      }
      message MsgPin {
        option (cosmos.msg.v1.signer) = "author";
        string author = 1 [(cosmos_proto.scalar) = "cosmos.AddressString"];
        repeated string readers = 2 [(cosmos_proto.scalar) = "cosmos.AddressString"];
        uint32 size = 3 [(weft.cli.v1.argument) = { name: "font-size" short: "z" }];
        uint32 days = 4 [(weft.cli.v1.argument).default_value = "7"];
      }
      message MsgHide { option (cosmos.msg.v1.signer) = "author"; string author = 1; }
      message MsgPostResponse {}
      message LastPostRequest {}
      """
    And a running node

  @spec:autocli#argument-forms
  Rule: Its rpcs are in the CLI, REST and gRPC

    Scenario: Every kind of field is a flag
      Given a file named "picture.txt":
        """
        hi
        """
      When the board's program is run with:
        """
        tx board post --from alice -y --sign-mode amino-json --readers bob,carol --post-note 'a, b' --mood very-glad
        --no-replies --tip 5uxrn --due 2030-01-31 --shown-for 1m30s --seal 0aff --picture picture.txt
        --extra '{"n": 18446744073709551615}' --votes up=2 --votes down=-1 --quoted '{"author": "dave"}'
        """
      Then the command succeeds
      When "/board/v1/last" is fetched
      Then the REST answer has:
        """
        {
          "author": "$alice", "readers": ["$bob", "$carol"], "note": "a, b", "mood": "MOOD_VERY_GLAD", "no_replies": true,
          "tip": { "denom": "uxrn", "amount": "5" }, "due": "2030-01-31T00:00:00Z", "shown_for": "90s",
          "seal": "Cv8=", "picture": "aGkK", "votes": { "up": "2", "down": "-1" }, "quoted": { "author": "$dave" }
        }
        """
      When grpc-js calls "board.v1.Query/LastPost" with "{}"
      Then the answer has '{"note": "a, b"}'
      When the board's program is run with "query notice-board last-post"
      Then the command prints '"n": 18446744073709551615'

  Rule: Options shape its commands

    Scenario: A subcommand with an alias, a positional signer and variadic arguments
      When the board's program is run with "tx board wall p bob carol dave -z 9 --generate-only"
      Then the command prints JSON that has:
        """
        { "body": { "messages": [{ "author": "$bob", "readers": ["$carol", "$dave"], "size": 9, "days": 7 }] } }
        """

    Scenario: A skipped rpc has no command
      When the board's program is run with "tx board hide"
      Then the command fails
      And the command prints "unknown command 'hide'"

  @spec:autocli#hand-written-commands
  Rule: A hand-written command is never replaced

    Scenario: It has the name of an rpc
      When the board's program is run with "query notice-board about"
      Then the command prints "written by hand"
