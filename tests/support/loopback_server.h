#pragma once

#include <QTcpServer>
#include <QTcpSocket>
#include <QThread>
#include <atomic>
#include <future>
#include <map>

namespace leadline::test {

/// Answers HTTP requests on 127.0.0.1 with prepared responses, and any other path with 404.
class LoopbackServer {
public:
    static std::string file(const std::string& bytes) { return announcing(bytes.size()) + bytes; }
    /// Headers with no content: the connection then stays open until the client leaves.
    static std::string announcing(std::size_t size) {
        return "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: " + std::to_string(size) + "\r\n\r\n";
    }
    static std::string redirect(const std::string& path) {
        return "HTTP/1.1 302 Found\r\nConnection: close\r\nContent-Length: 0\r\nLocation: " + path + "\r\n\r\n";
    }
    /// The server closes the connection without a word.
    static std::string hangUp() { return {}; }

    explicit LoopbackServer(std::map<std::string, std::string> responses) : responses_(std::move(responses)) {
        thread_->start();
        port_ = listening_.get_future().get();
    }
    ~LoopbackServer() {
        isStopping_ = true;
        thread_->wait();
    }

    std::string address(const std::string& path) const { return "http://127.0.0.1:" + std::to_string(port_) + path; }
    int requests() const { return requests_; }

private:
    void serve() {
        QTcpServer server;
        server.listen(QHostAddress::LocalHost);
        listening_.set_value(server.serverPort());
        while (!isStopping_) {
            if (server.waitForNewConnection(10))
                answer(*server.nextPendingConnection());
        }
    }

    void answer(QTcpSocket& socket) {
        const auto isOpen = [&] { return !isStopping_ && socket.state() == QAbstractSocket::ConnectedState; };
        QByteArray request;
        while (isOpen() && !request.contains("\r\n\r\n")) {
            socket.waitForReadyRead(10);
            request += socket.readAll();
        }
        ++requests_;
        const auto found = responses_.find(request.split(' ').value(1).toStdString());
        const std::string response = found != responses_.end()
                                         ? found->second
                                         : "HTTP/1.1 404 Not Found\r\nConnection: close\r\nContent-Length: 0\r\n\r\n";
        socket.write(QByteArray::fromStdString(response));
        while (isOpen() && !response.empty())
            socket.waitForReadyRead(10);
        socket.abort();
    }

    std::map<std::string, std::string> responses_;
    std::promise<int> listening_;
    std::atomic<bool> isStopping_ = false;
    std::atomic<int> requests_ = 0;
    int port_ = 0;
    std::unique_ptr<QThread> thread_{QThread::create([this] { serve(); })};
};

} // namespace leadline::test
