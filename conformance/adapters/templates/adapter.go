// A uidspec adapter to copy. Put your own code behind the functions in ops, then:
//
//	uidspec run --skip-tag quirk -- go run adapter.go
//
// `uidspec ops` lists every op and its arguments. Print nothing but replies; log to stderr.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strconv"
)

// Your port: replace this part with an import.

// errBadDump is the port's own way of refusing a file.
var errBadDump = errors.New("no user is listed, or one with a bad id")

var userInfo = regexp.MustCompile(`(?m)^[ \t]*UserInfo\{(\d{1,10}):`)

// parseUserIDs gives the users in the output of `pm list users`.
func parseUserIDs(dump []byte) (ids []int, err error) {
	for _, match := range userInfo.FindAllSubmatch(dump, -1) {
		id, err := strconv.Atoi(string(match[1]))
		if err != nil {
			return nil, errBadDump
		}
		ids = append(ids, id)
	}
	if len(ids) == 0 {
		return nil, errBadDump
	}
	return ids, nil
}

// The ops. Each function gets the API level and the op's arguments.

type object = map[string]any

// refused is the error to return where Android fails, such as refused("not_found").
type refused string

func (name refused) Error() string { return string(name) }

// skipped is the error to return for an input that the port is not for. That is no failure.
type skipped string

func (why skipped) Error() string { return string(why) }

// arguments holds those of every op below; add the ones that yours take.
type arguments struct {
	UID  int64  `json:"uid"`
	Data []byte `json:"data"` // encoding/json undoes the base64.
}

var ops = map[string]func(api int, args arguments) (any, error){
	"get_user_id": func(_ int, args arguments) (any, error) {
		return args.UID / 100000, nil
	},
	"read_user_dump": func(_ int, args arguments) (any, error) {
		if bytes.HasPrefix(args.Data, []byte{0xff, 0xfe}) {
			return nil, skipped("the port does not read UTF-16")
		}
		ids, err := parseUserIDs(args.Data)
		// Refuse only for what the port reports on purpose. answer reports the rest.
		if errors.Is(err, errBadDump) {
			return nil, fmt.Errorf("%w: %v", refused("malformed"), err)
		}
		users := []object{} // A nil slice would be written as null.
		for _, id := range ids {
			users = append(users, object{"id": id})
		}
		return users, err
	},
}

func greeting() object {
	names := []string{}
	for name := range ops {
		names = append(names, name)
	}
	return object{
		"name": "my-port",
		"ops":  names,
		"api":  []int{17, 36},
		// The commands that the port runs. `uidspec ops --op read_user_dump` lists the choices.
		"takes": object{"read_user_dump": []string{"pm list users"}},
		// The parts of a result that the port has: here each user's id, but no name or flags.
		"fields": object{"read_user_dump": []string{"*.id"}},
		// The inputs that it does not take: here binary files. Remove these if it reads them.
		"skip_tags": []string{"abx", "axml"},
	}
}

// The protocol. Nothing below needs changing.

type request struct {
	ID   uint64    `json:"id"`
	Op   string    `json:"op"`
	API  int       `json:"api"`
	Args arguments `json:"args"`
}

func answer(asked request) object {
	if asked.Op == "hello" {
		return object{"ok": greeting()}
	}
	result, err := call(asked)
	var name refused
	var why skipped
	switch {
	case err == nil:
		return object{"ok": result}
	case errors.As(err, &name) && err == error(name):
		return object{"error": name}
	case errors.As(err, &name):
		// The message tells one fault from another in the report.
		return object{"error": name, "message": err.Error()}
	case errors.As(err, &why):
		return object{"skip": why}
	}
	// No case expects this error, so it fails wherever answers are compared. A crash would also
	// fail the `strict` inputs, which no device gives, and cost a restart for each.
	return object{"error": "exception", "message": err.Error()}
}

// call turns a panic of the op into an error.
func call(asked request) (result any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	return ops[asked.Op](asked.API, asked.Args)
}

func crashOn(err error) {
	if err != nil {
		panic(err)
	}
}

// A Decoder takes a request of any length, where a bufio.Scanner stops at 64 KiB.
func main() {
	requests, replies := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var asked request
		err := requests.Decode(&asked)
		if errors.Is(err, io.EOF) {
			return
		}
		crashOn(err)
		reply := answer(asked)
		reply["id"] = asked.ID
		crashOn(replies.Encode(reply))
	}
}
