variable "admin_cidrs" {
  description = "Who may reach SSH and the Kubernetes API, such as [\"203.0.113.7/32\"]"
  type        = list(string)

  validation {
    condition     = length(var.admin_cidrs) > 0 && alltrue([for cidr in var.admin_cidrs : can(cidrhost(cidr, 0))])
    error_message = "Give at least one range, such as 203.0.113.7/32."
  }
}

variable "ssh_public_key_file" {
  description = "The key that signs in as root"
  type        = string
  default     = "~/.ssh/id_ed25519.pub"
}

variable "name" {
  description = "Of the server, its firewall and its key"
  type        = string
  default     = "aloft"
}

variable "server_type" {
  description = "An x64 type, whose disk holds Postgres and the relay's log. cx43 has 8 cores, 16 GB and a 160 GB disk, and is sold only in Europe"
  type        = string
  default     = "cx43"
}

variable "location" {
  description = "A Hetzner location"
  type        = string
  default     = "fsn1"
}

variable "k3s_channel" {
  description = "The k3s release channel to install from"
  type        = string
  default     = "stable"
}

variable "protect" {
  description = "Refuse to delete or rebuild the server. Turn it off before terraform destroy"
  type        = bool
  default     = true
}
